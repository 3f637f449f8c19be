import { droppedFiles } from './dropped-files.js';
import { readPasted } from './pasted-digest.js';
import { Results } from './results.js';
import { hashInWorker } from './workers.js';

const OFFERED = { sha256: true, sha512: false, sha1: false, md5: false, blake3: false };

/** @param {string} id */
const element = (id) => document.getElementById(id);
const results = new Results(element('result'), element('results'));

/**
 * @param {string} name
 * @param {boolean} checked
 */
function addChoice(name, checked) {
  const label = document.createElement('label');
  const box = Object.assign(document.createElement('input'), { type: 'checkbox', name, checked });
  label.append(box, ` ${name}`);
  element('more').before(label);
}

/** @param {import('meowh/web').Meowh} meowh */
function offerAlgorithms({ algorithms, hash }) {
  for (const [name, checked] of Object.entries(OFFERED)) addChoice(name, checked);
  const names = algorithms().flatMap(({ name, sizes: { choices } }) =>
    choices?.length > 1 && choices.length <= 4 ? choices.map((bits) => `${name}-${bits}`) : name,
  );
  for (const name of names) {
    try {
      hash(name, '');
      if (!(name in OFFERED)) element('more').append(new Option(name));
    } catch {
      // This algorithm needs a key, or takes no plain message.
    }
  }
  element('more').onchange = ({ target }) => {
    addChoice(target.value, true);
    target.selectedOptions[0].remove();
    target.value = '';
  };
}

/** @param {import('meowh/web').Meowh} meowh */
function readControls(meowh) {
  const boxes = element('algorithms').querySelectorAll('input:checked');
  const ticked = Array.from(boxes, ({ name }) => name);
  const pasted = readPasted(meowh, element('expected').value, ticked);
  element('understood').textContent = pasted.note;
  element('notice').textContent =
    ticked.length + pasted.names.length === 0 ? 'Pick an algorithm, or paste a digest.' : '';
  results.ask(ticked, pasted);
}

/** @param {DragEvent} event */
async function takeDrop(event) {
  event.preventDefault();
  element('target').classList.remove('hovered');
  const files = [];
  for await (const found of droppedFiles(event.dataTransfer)) files.push(found);
  element('empty').hidden = files.length > 0;
  results.add(files);
}

async function start() {
  // A static import that failed would stop this script before it could say why.
  // With a bundler, this import is of 'meowh/web'.
  const { load } = await import('../../dist/web.mjs');
  const meowh = await load();
  // A worker that cannot start is reported now, and is not taken for a fault of the first file.
  await hashInWorker(['sha256'], new Blob());
  offerAlgorithms(meowh);
  readControls(meowh);
  element('algorithms').onchange = element('expected').oninput = () => readControls(meowh);
  element('files').onchange = ({ target }) => {
    element('empty').hidden = true;
    results.add(Array.from(target.files, (file) => ({ path: file.name, file })));
    target.value = '';
  };
  document.ondragover = (event) => {
    event.preventDefault();
    element('target').classList.add('hovered');
  };
  document.ondragleave = () => element('target').classList.remove('hovered');
  document.ondrop = takeDrop;
  element('controls').disabled = false;
}

start()
  .catch((error) => (element('notice').textContent = `Nothing can be hashed. ${error.message}`))
  .finally(() => element('loading').remove());
