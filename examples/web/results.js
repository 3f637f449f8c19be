// Decides which digests each file needs, and hashes one file on each core.
import { FileRow } from './file-row.js';

const CORES = navigator.hardwareConcurrency || 1;

export class Results {
  /** @type {FileRow[]} */
  #rows = [];
  /** @type {Set<FileRow>} */
  #waiting = new Set();
  /** @type {Set<FileRow>} */
  #running = new Set();
  /** @type {{ ticked: string[], pasted: import('./pasted-digest.js').Pasted }} */
  #question;
  #isFound = false;
  #template;
  #list;

  /**
   * @param {HTMLTemplateElement} template
   * @param {HTMLElement} list
   */
  constructor(template, list) {
    this.#template = template;
    this.#list = list;
  }

  /**
   * Sets what is wanted of every file, which includes those that are already hashed.
   * @param {string[]} ticked
   * @param {import('./pasted-digest.js').Pasted} pasted
   */
  ask(ticked, pasted) {
    this.#question = { ticked, pasted };
    this.#isFound = this.#rows.some((row) => row.match(pasted));
    for (const row of this.#rows) row.showVerdict(pasted, 'searching');
    this.#waiting = new Set(this.#rows.filter((row) => !this.#running.has(row)));
    this.#advance();
  }

  /** @param {import('./dropped-files.js').Found[]} files */
  add(files) {
    for (const found of files) this.#rows.push(new FileRow(this.#template, this.#list, found));
    this.ask(this.#question.ticked, this.#question.pasted);
  }

  #advance() {
    for (const row of this.#waiting) {
      if (this.#running.size === CORES) return;
      this.#waiting.delete(row);
      this.#running.add(row);
      void this.#answer(row);
    }
    // The digest may be that of any file, so none is said to differ until all are known.
    if (this.#running.size > 0) return;
    for (const row of this.#rows)
      row.showVerdict(this.#question.pasted, this.#isFound ? 'found' : 'absent');
  }

  /** @param {FileRow} row */
  async #answer(row) {
    const question = this.#question;
    const { ticked, pasted } = question;
    // A ticked algorithm that fits is the likeliest, and its match saves trying the others.
    const hasFit = pasted.names.some((name) => ticked.includes(name));
    await row.hash(hasFit ? ticked : [...ticked, ...pasted.names]);
    if (question === this.#question && !this.#isFound && !row.match(pasted))
      await row.hash(pasted.names);
    this.#running.delete(row);
    if (question !== this.#question) this.#waiting.add(row);
    else if (row.match(pasted)) {
      this.#isFound = true;
      row.showVerdict(pasted, 'found');
    }
    this.#advance();
  }
}
