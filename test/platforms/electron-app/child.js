// Runs the probe in a utility process or as a preload script, and leaves a job running.
const { hashFile } = require('meowh');
const probe = require('./probe');

const { sample, chosen } = JSON.parse(process.env.TEST_SETTINGS);
const send = (result) =>
  process.parentPort
    ? process.parentPort.postMessage(result)
    : require('electron').ipcRenderer.send('probed', result);

probe(sample).then(
  (result) => {
    if (!process.parentPort) hashFile('jh', chosen);
    send(JSON.parse(JSON.stringify(result)));
  },
  (error) => send({ error: error.stack }),
);
