// One file's progress, digests and verdict. Anyone may have chosen the file's name, so everything
// goes into the page as text.
import { hashInWorker } from './workers.js';

/** @param {number} bytes */
function formatSize(bytes) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  const amount = (bytes / 1000 ** power).toLocaleString('en', { maximumSignificantDigits: 3 });
  return `${amount} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/**
 * @param {string} tag
 * @param {string} textContent
 */
const textElement = (tag, textContent) =>
  Object.assign(document.createElement(tag), { textContent });

export class FileRow {
  #controller = new AbortController();
  /** @type {Map<string, string>} */
  #digests = new Map();
  #file;
  #row;

  /**
   * @param {HTMLTemplateElement} template
   * @param {HTMLElement} list
   * @param {import('./dropped-files.js').Found} found
   */
  constructor(template, list, { path, file, error }) {
    this.#file = file;
    this.#row = list.appendChild(template.content.firstElementChild.cloneNode(true));
    this.#part('.name').textContent = path;
    this.#part('.cancel').onclick = () => this.#stop('Cancelled');
    if (error) this.#stop(`Cannot be read: ${error.message}`);
  }

  /** @param {string} selector */
  #part(selector) {
    return this.#row.querySelector(selector);
  }

  /** @param {boolean} isBusy */
  #showBusy(isBusy) {
    this.#part('.cancel').hidden = this.#part('progress').hidden = !isBusy;
  }

  /** @param {string} reason */
  #stop(reason) {
    if (this.#controller.signal.aborted) return;
    this.#controller.abort();
    this.#part('.status').textContent = reason;
    this.#showBusy(false);
  }

  /**
   * Adds the digests that it does not have yet.
   * @param {string[]} names
   */
  async hash(names) {
    const { signal } = this.#controller;
    const missing = names.filter((name) => !this.#digests.has(name));
    if (signal.aborted || missing.length === 0) return;
    const started = performance.now();
    const onProgress = ({ bytes, total }) => {
      if (signal.aborted) return;
      const speed = bytes / Math.max((performance.now() - started) / 1000, 0.001);
      const amount =
        bytes === total ? formatSize(total) : `${formatSize(bytes)} of ${formatSize(total)}`;
      this.#part('progress').value = total === 0 ? 1 : bytes / total;
      this.#part('.status').textContent = `${amount}, ${formatSize(speed)}/s`;
    };
    this.#showBusy(true);
    try {
      const digests = await hashInWorker(missing, this.#file, { signal, onProgress });
      for (const [name, hex] of Object.entries(digests)) {
        this.#digests.set(name, hex);
        this.#part('.digests').append(textElement('dt', name), textElement('dd', hex));
      }
      this.#showBusy(false);
    } catch (error) {
      this.#stop(`Cannot be read: ${error.message}`);
    }
  }

  /**
   * Returns the algorithm under which the file has the pasted digest.
   * @param {import('./pasted-digest.js').Pasted} pasted
   */
  match({ names, digests }) {
    return names.find((name) => digests.includes(this.#digests.get(name)));
  }

  /**
   * @param {import('./pasted-digest.js').Pasted} pasted
   * @param {'searching' | 'found' | 'absent'} search Whether any of the files has the digest.
   * @returns {[kind: string, text: string]}
   */
  #verdict(pasted, search) {
    const { names, isNamed } = pasted;
    const match = this.match(pasted);
    if (match) return ['matches', `✓ Matches ${match}`];
    if (search === 'searching' || names.length === 0) return ['', ''];
    if (search === 'found') return ['', 'No match: the digest is that of another file'];
    if (!names.every((name) => this.#digests.has(name))) return ['', 'Not compared'];
    const advice = isNamed ? '' : '. If the digest is of another algorithm, add that one';
    return ['differs', `✗ Does not match ${names.join(', ')}${advice}`];
  }

  /**
   * @param {import('./pasted-digest.js').Pasted} pasted
   * @param {'searching' | 'found' | 'absent'} search
   */
  showVerdict(pasted, search) {
    [this.#row.className, this.#part('.verdict').textContent] = this.#verdict(pasted, search);
  }
}
