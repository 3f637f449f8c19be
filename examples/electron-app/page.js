/** @param {string} id */
const element = (id) => document.getElementById(id);
/** @param {number} bytes */
const megabytes = (bytes) => `${Math.round(bytes / 1e6).toLocaleString()} MB`;

/** @param {boolean} busy */
function setBusy(busy) {
  element('choose').disabled = busy;
  element('cancel').disabled = !busy;
}

window.hashing.onProgress(({ name, bytes, total }) => {
  element('progress').value = total === 0 ? 1 : bytes / (total ?? Infinity);
  element('status').textContent =
    `${name}: ${megabytes(bytes)}${total === undefined ? '' : ` of ${megabytes(total)}`}`;
});

element('cancel').onclick = () => window.hashing.cancel();
element('choose').onclick = async () => {
  setBusy(true);
  element('progress').value = 0;
  element('result').textContent = '';
  element('result').textContent = await window.hashing.start(element('algorithm').value);
  setBusy(false);
};
