// The other end of the benchmark's uploads. For each order from its parent, it posts the bodies
// over loopback HTTP, and sends back the answers.
import { randomBytes } from 'node:crypto';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';

/** @typedef {import('./uploads.js').Order & { port: number }} Order */

const agent = new Agent({ keepAlive: true });
const noise = randomBytes(16 << 20);

/**
 * With `stalls`, this resolves once the body is sent, though the server expects more.
 * @param {Order} order
 * @param {number} index
 * @returns {Promise<string>}
 */
function post({ port, path, size, stalls }, index) {
  const body = noise.subarray(index, index + size);
  return new Promise((resolve, reject) => {
    const headers = { 'content-length': stalls ? 2 * size : size };
    const upload = request({ host: '127.0.0.1', port, path, method: 'POST', agent, headers });
    upload.on('error', reject).on('response', (response) => resolve(text(response)));
    if (stalls) upload.write(body, () => resolve(''));
    else upload.end(body);
  });
}

/** @param {Order} order */
async function fill(order) {
  /** @type {string[]} */
  const answers = [];
  let next = 0;
  async function postInTurn() {
    for (let index; (index = next++) < order.count;) answers[index] = await post(order, index);
  }
  await Promise.all(Array.from({ length: order.atOnce }, postInTurn));
  process.send?.(answers);
}

process.on('message', (order) => void fill(/** @type {Order} */ (order)));
process.on('disconnect', () => process.exit());
