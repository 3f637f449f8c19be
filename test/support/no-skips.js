// A Jest reporter for CI, where a missing tool or a failed mount must not pass for a clean run.
const CPU_REASON = 'which this CPU lacks';

module.exports = class NoSkips {
  #skipped = [];

  onTestFileResult({ path }, { testResults }) {
    for (const { status, fullName } of testResults) {
      const didRun = status === 'passed' || status === 'failed';
      if (!didRun && !fullName.includes(CPU_REASON)) this.#skipped.push(`${path}: ${fullName}`);
    }
  }

  onRunComplete() {
    if (this.#skipped.length !== 0)
      console.error(`\nSkipped for another reason than the CPU:\n${this.#skipped.join('\n')}`);
  }

  getLastError() {
    return this.#skipped.length === 0 ? undefined : new Error('Tests were skipped');
  }
};
