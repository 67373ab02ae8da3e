// Shows output that the kernel marked as stepped: its ordinary HTML, with controls added.
import type { IRenderMime } from "@jupyterlab/rendermime-interfaces";
import { Widget } from "@lumino/widgets";

import { enhanceSteps } from "./steps";
import style from "./style.css";
import { enhanceTrace } from "./trace";

// Any other version is left to Jupyter, which shows the HTML as it is.
const MIME_TYPE = "application/vnd.automata.stepper.v1+json";

class SteppedOutput extends Widget implements IRenderMime.IRenderer {
  constructor(private readonly sanitizer: IRenderMime.ISanitizer) {
    super();
    this.addClass("jp-RenderedHTMLCommon");
    this.addClass("jp-RenderedHTML");
  }

  async renderModel(model: IRenderMime.IMimeModel): Promise<void> {
    const html = model.data["text/html"];
    if (typeof html !== "string") {
      this.node.textContent = String(model.data["text/plain"] ?? "");
      return;
    }
    // Sanitised even in a trusted notebook: nothing here needs more.
    this.node.innerHTML = this.sanitizer.sanitize(html);
    this.node.querySelectorAll<HTMLElement>(".automata-trace").forEach(enhanceTrace);
    this.node.querySelectorAll<HTMLElement>(".automata-steps").forEach(enhanceSteps);
  }
}

document.head.append(Object.assign(document.createElement("style"), { textContent: style }));

const extension: IRenderMime.IExtension = {
  id: "jupyterlab-automata:stepper",
  description: "Steps through runs and worked solutions.",
  rank: 0,
  dataType: "json",
  rendererFactory: {
    safe: true,
    mimeTypes: [MIME_TYPE],
    createRenderer: (options) => new SteppedOutput(options.sanitizer),
  },
};

export default extension;
