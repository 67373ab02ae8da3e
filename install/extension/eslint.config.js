import typescript from "typescript-eslint";

export default [{ ignores: ["labextension"] }, ...typescript.configs.strict];
