// A run, one configuration at a time, with its states lit on the diagram.
import { controls, HIDDEN } from "./controls";

const SVG_PREFIX = "data:image/svg+xml;base64,";

export function enhanceTrace(area: HTMLElement): void {
  const table = area.querySelector(":scope > .automata-frames");
  const frames = [...(table?.querySelectorAll(".automata-frame") ?? [])];
  if (frames.length < 2 || !table) {
    return;
  }
  const light = lighter(area.querySelector<HTMLImageElement>("img.automata-live"));
  const rows = table.querySelectorAll(".automata-frame, .automata-gap");
  const show = (current: number | null) => {
    const frame = current === null ? undefined : frames[current];
    for (const row of rows) {
      const gapBefore = row.matches(".automata-gap") && row.nextElementSibling === frame;
      row.classList.toggle(HIDDEN, frame !== undefined && row !== frame && !gapBefore);
    }
    light(frame?.classList);
  };
  table.before(controls(area, frames.length, show));
}

/**
 * Returns a function that lights the parts with the given ids, or with none puts the picture back.
 * The SVG comes from the notebook, so it never enters the page: it stays an image, where nothing runs.
 */
function lighter(image: HTMLImageElement | null): (live?: DOMTokenList) => void {
  const svg = image && decode(image.src);
  if (!image || !svg) {
    return () => undefined;
  }
  const original = image.src;
  // What the picture marks of the whole run is not true of one moment.
  svg.querySelectorAll(".sign").forEach((sign) => sign.remove());
  svg.querySelectorAll("tspan.chosen").forEach((text) => text.removeAttribute("class"));
  return (live) => {
    for (const part of svg.querySelectorAll("g[id]")) {
      part.setAttribute("class", live?.contains(part.id) ? "chosen" : "");
    }
    const source = new XMLSerializer().serializeToString(svg);
    image.src = live ? `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}` : original;
  };
}

function decode(uri: string): XMLDocument | null {
  if (!uri.startsWith(SVG_PREFIX)) {
    return null;
  }
  try {
    const bytes = Uint8Array.from(atob(uri.slice(SVG_PREFIX.length)), (character) => character.charCodeAt(0));
    const svg = new DOMParser().parseFromString(new TextDecoder().decode(bytes), "image/svg+xml");
    return svg.querySelector("parsererror") ? null : svg;
  } catch {
    return null;
  }
}
