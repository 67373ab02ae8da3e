// Teaches the editor the language: highlighting, indentation and comments.
import { indentOnInput, indentUnit, LanguageSupport, StreamLanguage } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { IEditorLanguageRegistry } from "@jupyterlab/codemirror";
import type { Application, IPlugin } from "@lumino/application";

import { type State, token } from "./tokens";

const language = StreamLanguage.define<State>({
  name: "automata",
  startState: () => ({ open: [], header: null, afterValue: false }),
  copyState: (state) => ({ ...state, open: [...state.open] }),
  token,
  indent: (state, textAfter, context) =>
    context.unit * Math.max(0, state.open.length - (/^[}\])]/.test(textAfter) ? 1 : 0)),
  languageData: {
    commentTokens: { line: "//" },
    indentOnInput: /^\s*\}$/,
    // An apostrophe is more often a prime than a quote.
    closeBrackets: { brackets: ["(", "[", "{", '"'] },
  },
});

const plugin: IPlugin<Application, void> = {
  id: "jupyterlab-automata:language",
  description: "Highlights and indents the Automata language.",
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  activate: (_: Application, languages: IEditorLanguageRegistry) => {
    languages.addLanguage({
      name: "automata",
      displayName: "Automata",
      mime: "text/x-automata",
      extensions: ["aut"],
      support: new LanguageSupport(language, [indentOnInput(), Prec.high(indentUnit.of("  "))]),
    });
  },
};

export default plugin;
