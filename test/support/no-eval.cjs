// Node's --disallow-code-generation-from-strings does not reach the contexts that jest makes, so this environment
// turns on the same switch of V8's for its context.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  constructor(...args) {
    const { createContext } = vm;
    vm.createContext = (sandbox) => createContext(sandbox, { codeGeneration: { strings: false } });
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }
    this.global.NO_EVAL = true;
  }
};
