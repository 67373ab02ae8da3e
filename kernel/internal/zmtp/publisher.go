package zmtp

import (
	"bytes"
	"net"
	"slices"
	"sync"

	"github.com/go-zeromq/zmq4"
)

// Bounds on one peer's subscriptions. A Jupyter client has one, and it is empty.
const (
	maxTopics    = 64
	maxTopicSize = 1024
)

// A Publisher is an XPUB socket that greets each subscription.
type Publisher struct {
	acceptor *acceptor

	mu     sync.Mutex
	topics map[*peer][][]byte
}

// NewPublisher serves l until Close. A new subscriber is first sent
// welcome(topic), unless that is nil.
func NewPublisher(l net.Listener, welcome func(topic []byte) [][]byte) *Publisher {
	return newPublisher(l, welcome, defaultLimits)
}

func newPublisher(l net.Listener, welcome func(topic []byte) [][]byte, lim limits) *Publisher {
	pub := &Publisher{topics: map[*peer][][]byte{}}
	pub.acceptor = accept(l, zmq4.XPub, lim, func(p *peer) {
		defer pub.leave(p)
		p.receive(func(frames [][]byte) {
			if len(frames) != 1 || len(frames[0]) == 0 || len(frames[0]) > maxTopicSize {
				return
			}
			switch action, topic := frames[0][0], frames[0][1:]; action {
			case 0:
				pub.unsubscribe(p, topic)
			case 1:
				pub.subscribe(p, topic, welcome(topic))
			}
		})
	})
	return pub
}

func (pub *Publisher) subscribe(p *peer, topic []byte, welcome [][]byte) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if len(pub.topics[p]) == maxTopics {
		return
	}
	pub.topics[p] = append(pub.topics[p], topic)
	if welcome != nil {
		p.send(welcome)
	}
}

func (pub *Publisher) unsubscribe(p *peer, topic []byte) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if i := slices.IndexFunc(pub.topics[p], func(t []byte) bool { return bytes.Equal(t, topic) }); i >= 0 {
		pub.topics[p] = slices.Delete(pub.topics[p], i, i+1)
	}
}

func (pub *Publisher) leave(p *peer) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	delete(pub.topics, p)
}

// Publish queues a message for each peer that subscribed to a prefix of its first frame.
func (pub *Publisher) Publish(frames [][]byte) {
	for _, p := range pub.subscribers(frames[0]) {
		p.send(frames)
	}
}

func (pub *Publisher) subscribers(topic []byte) []*peer {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	var peers []*peer
	for p, prefixes := range pub.topics {
		if slices.ContainsFunc(prefixes, func(prefix []byte) bool { return bytes.HasPrefix(topic, prefix) }) {
			peers = append(peers, p)
		}
	}
	return peers
}

// Close delivers what is queued and disconnects every peer.
func (pub *Publisher) Close() { pub.acceptor.close() }
