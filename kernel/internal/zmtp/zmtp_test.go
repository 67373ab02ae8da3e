package zmtp

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// patience only turns a hang into a failure.
const patience = time.Minute

var roomy = limits{handshake: time.Hour, stall: time.Hour, flush: time.Hour, message: 1 << 20, queue: 1 << 20}

func listen(t testing.TB) net.Listener {
	t.Helper()
	l, err := Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func dial(t testing.TB, l net.Listener) net.Conn {
	t.Helper()
	conn, err := net.Dial(l.Addr().Network(), l.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	if err := conn.SetDeadline(time.Now().Add(patience)); err != nil {
		t.Fatal(err)
	}
	return conn
}

type client struct {
	*zmq4.Conn
	t testing.TB
}

func connect(t testing.TB, l net.Listener, kind zmq4.SocketType, identity string) client {
	t.Helper()
	conn, err := zmq4.Open(dial(t, l), null.Security(), kind, zmq4.SocketIdentity(identity), false, nil)
	if err != nil {
		t.Fatal(err)
	}
	return client{conn, t}
}

func (c client) send(frames ...string) {
	c.t.Helper()
	if err := c.SendMsg(zmq4.NewMsgFromString(frames)); err != nil {
		c.t.Fatal(err)
	}
}

func (c client) expect(first string) {
	c.t.Helper()
	msg, err := c.RecvMsg()
	if err != nil {
		c.t.Fatalf("waiting for %q: %v", first, err)
	}
	if got := string(msg.Frames[0]); got != first {
		c.t.Fatalf("got %q, want %q", got, first)
	}
}

func (c client) ping() {
	c.t.Helper()
	c.send("ping")
	c.expect("ping")
}

func echo(t testing.TB, lim limits) (net.Listener, *Router) {
	l := listen(t)
	r := newRouter(l, (*Router).Send, lim)
	t.Cleanup(r.Close)
	return l, r
}

func greet(topic []byte) [][]byte { return [][]byte{append([]byte("welcome "), topic...)} }

func subscribe(t *testing.T, l net.Listener, topic string) client {
	c := connect(t, l, zmq4.Sub, "")
	c.send("\x01" + topic)
	c.expect("welcome " + topic)
	return c
}

func expectDisconnect(t *testing.T, conn net.Conn) {
	t.Helper()
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatal("the connection was left open")
	}
}

func greeting() []byte {
	g := make([]byte, greetingSize)
	g[0], g[9], g[10] = 0xff, 0x7f, 3
	copy(g[12:], "NULL")
	return g
}

func frame(flags byte, body string) []byte { return append([]byte{flags, byte(len(body))}, body...) }

func claim(flags byte, size uint64) []byte {
	return binary.BigEndian.AppendUint64([]byte{flags | flagLong}, size)
}

func ready(kind string) []byte {
	return slices.Concat(greeting(), frame(flagCommand, "\x05READY\x0bSocket-Type\x00\x00\x00"+string(rune(len(kind)))+kind))
}

var malformed = map[string][]byte{
	"not ZMTP":                bytes.Repeat([]byte("GET / HTTP/1.1\r\n"), 8),
	"unknown socket type":     ready("BOGUS"),
	"wrong socket type":       ready("PUB"),
	"truncated metadata":      slices.Concat(greeting(), frame(flagCommand, "\x05READY\x02ab")),
	"huge handshake":          slices.Concat(greeting(), claim(flagCommand, 1<<50)),
	"huge frame":              slices.Concat(ready("DEALER"), claim(0, 1<<50)),
	"length that wraps":       slices.Concat(ready("DEALER"), frame(flagMore, "ab"), claim(0, 1<<64-1)),
	"huge in sum":             slices.Concat(ready("DEALER"), frame(flagMore, "ab"), claim(0, roomy.message-1)),
	"endless frames":          slices.Concat(ready("DEALER"), bytes.Repeat(frame(flagMore, ""), maxFrames+1)),
	"command amid the frames": slices.Concat(ready("DEALER"), frame(flagMore, "a"), frame(flagCommand, "\x04PING")),
}

func TestMalformedPeerFailsAlone(t *testing.T) {
	l, _ := echo(t, roomy)
	bystander := connect(t, l, zmq4.Dealer, "")
	for name, data := range malformed {
		t.Run(name, func(t *testing.T) {
			conn := dial(t, l)
			if _, err := conn.Write(data); err != nil {
				t.Fatal(err)
			}
			expectDisconnect(t, conn)
		})
		bystander.ping()
	}
}

func FuzzPeer(f *testing.F) {
	for _, data := range malformed {
		f.Add(data)
	}
	f.Add(slices.Concat(ready("DEALER"), frame(flagMore, "a"), frame(0, "b"), frame(flagCommand, "\x04PING")))
	f.Fuzz(func(t *testing.T, data []byte) {
		p := newPeer(replay{in: bytes.NewReader(data)}, roomy)
		if p.handshake(zmq4.Router) != nil {
			return
		}
		received := 0
		p.receive(func(frames [][]byte) {
			if len(frames) == 0 || len(frames) > maxFrames {
				t.Fatalf("a message of %d frames", len(frames))
			}
			received += len(bytes.Join(frames, nil))
		})
		if received > len(data) {
			t.Fatalf("received %d bytes of %d", received, len(data))
		}
	})
}

// A replay is a connection that reads recorded bytes.
type replay struct {
	net.Conn
	in io.Reader
}

func (r replay) Read(p []byte) (int, error) { return r.in.Read(p) }
func (replay) Write(p []byte) (int, error)  { return len(p), nil }
func (replay) SetDeadline(time.Time) error  { return nil }

func TestSilentConnectionBlocksNobody(t *testing.T) {
	l, _ := echo(t, roomy)
	dial(t, l)
	connect(t, l, zmq4.Dealer, "").ping()
}

func TestSilentConnectionIsDropped(t *testing.T) {
	lim := roomy
	lim.handshake = time.Millisecond
	l, _ := echo(t, lim)
	expectDisconnect(t, dial(t, l))
}

func TestCommandsAreIgnored(t *testing.T) {
	l, _ := echo(t, roomy)
	c := connect(t, l, zmq4.Dealer, "")
	if err := c.SendCmd(zmq4.CmdPing, []byte{0, 0}); err != nil {
		t.Fatal(err)
	}
	c.ping()
}

func TestAnonymousPeersAreKeptApart(t *testing.T) {
	l, _ := echo(t, roomy)
	a, b := connect(t, l, zmq4.Dealer, ""), connect(t, l, zmq4.Dealer, "")
	a.send("a")
	b.send("b")
	a.expect("a")
	b.expect("b")
}

func TestNewestConnectionWinsAnIdentity(t *testing.T) {
	l, r := echo(t, roomy)
	connect(t, l, zmq4.Dealer, "me").ping()
	newer := connect(t, l, zmq4.Dealer, "me")
	newer.ping()
	r.Send("me", [][]byte{[]byte("reply")})
	newer.expect("reply")
}

func TestMessagesWaitForTheirPeer(t *testing.T) {
	l, r := echo(t, roomy)
	for i := range maxHeld + 1 {
		r.Send("late", [][]byte{[]byte(strconv.Itoa(i))})
	}
	connect(t, l, zmq4.Dealer, "another").ping()
	late := connect(t, l, zmq4.Dealer, "late")
	for i := range maxHeld {
		late.expect(strconv.Itoa(i + 1))
	}
}

// publishMany sends far more than the queue and the system's buffers hold.
func publishMany(pub *Publisher) {
	padding := make([]byte, 32<<10)
	for i := range many {
		pub.Publish([][]byte{[]byte(strconv.Itoa(i)), padding})
	}
}

const many = 1500

func (c client) expectMany() {
	c.t.Helper()
	for i := range many {
		c.expect(strconv.Itoa(i))
	}
}

func TestFullQueueAndCloseLoseNothing(t *testing.T) {
	l := listen(t)
	pub := newPublisher(l, greet, roomy)
	c := subscribe(t, l, "")
	go func() {
		publishMany(pub)
		pub.Publish([][]byte{[]byte("idle")})
		pub.Close()
	}()
	c.expectMany()
	c.expect("idle")
	if _, err := c.RecvMsg(); !errors.Is(err, io.EOF) {
		t.Fatalf("after close: %v", err)
	}
}

func TestStalledSubscriberStarvesNobody(t *testing.T) {
	lim := roomy
	lim.stall = time.Second
	l := listen(t)
	pub := newPublisher(l, greet, lim)
	defer pub.Close()
	stalled, reader := subscribe(t, l, ""), subscribe(t, l, "")
	go publishMany(pub)
	reader.expectMany()
	for range many {
		if _, err := stalled.RecvMsg(); err != nil {
			return
		}
	}
	t.Fatal("everything was kept for the stalled subscriber")
}

func TestStalledSubscriberDoesNotBlockClose(t *testing.T) {
	lim := roomy
	lim.queue, lim.flush = 1<<30, time.Millisecond
	l := listen(t)
	pub := newPublisher(l, greet, lim)
	subscribe(t, l, "")
	publishMany(pub)
	closed := make(chan struct{})
	go func() { pub.Close(); close(closed) }()
	select {
	case <-closed:
	case <-time.After(patience):
		t.Fatal("Close hangs")
	}
}

func TestSubscriptionsFilterByPrefix(t *testing.T) {
	l := listen(t)
	pub := newPublisher(l, greet, roomy)
	defer pub.Close()
	c := subscribe(t, l, "a")
	c.send("")
	c.send("\x00a")
	c.send("\x01b")
	c.expect("welcome b")
	pub.Publish([][]byte{[]byte("apple")})
	pub.Publish([][]byte{[]byte("berry")})
	c.expect("berry")
}

func TestListenReplacesOnlyAStaleSocket(t *testing.T) {
	t.Chdir(t.TempDir()) // a socket's path must be short
	live, err := Listen("unix", "kernel-1")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Listen("unix", "kernel-1"); err == nil {
		t.Fatal("took over a live socket")
	}
	live.(*net.UnixListener).SetUnlinkOnClose(false)
	if err := live.Close(); err != nil {
		t.Fatal(err)
	}
	l, err := Listen("unix", "kernel-1")
	if err != nil {
		t.Fatal(err)
	}
	r := NewRouter(l, (*Router).Send)
	connect(t, l, zmq4.Dealer, "").ping()
	r.Close()
	if left, _ := filepath.Glob("*"); len(left) > 0 {
		t.Fatalf("left behind: %v", left)
	}

	if err := os.WriteFile("notes", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Listen("unix", "notes"); err == nil {
		t.Fatal("replaced an ordinary file")
	}
}
