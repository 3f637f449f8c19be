import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { checksums } from 'meowh/aws';
import { noise } from '../fixtures';
import { loadPeer } from '../peer-modules';
import type { Row, Section } from '../rows';
import { KIB, MIB, scaled } from '../sizes';

interface Sdk {
  S3Client: new (settings: object) => { send(command: object): Promise<{ ETag: string }> };
  PutObjectCommand: new (input: object) => object;
}

const CHUNK = noise(64 * KIB);
const CHUNKS = scaled((32 * MIB) / CHUNK.length);

/** The checksum follows the body. It comes back as the ETag, so that both sides' can be compared. */
async function listen(): Promise<string> {
  const server = createServer((request, response) => {
    let tail = '';
    request.on(
      'data',
      (chunk: Buffer) => (tail = tail.slice(-200) + chunk.subarray(-200).toString('latin1')),
    );
    request.on('end', () =>
      response.setHeader('etag', /x-amz-checksum-\w+:(\S+)/.exec(tail)?.[1] ?? '').end(),
    );
  });
  server.on('connection', (socket) => socket.unref());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function rows(): Promise<Row[]> {
  process.env['AWS_EC2_METADATA_DISABLED'] = 'true';
  process.env['AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED'] = 'true';
  const { S3Client, PutObjectCommand } = loadPeer('@aws-sdk/client-s3') as Sdk;
  const settings = {
    endpoint: await listen(),
    credentials: { accessKeyId: 'dummy', secretAccessKey: 'dummy' },
    region: 'us-east-1',
    forcePathStyle: true,
    defaultsMode: 'standard',
  };
  const bytes = CHUNKS * CHUNK.length;
  const uploader = (classes: object, ChecksumAlgorithm: string): (() => Promise<string>) => {
    const client = new S3Client({ ...classes, ...settings });
    const input = { Bucket: 'bucket', Key: 'key', ContentLength: bytes, ChecksumAlgorithm };
    return async () => {
      const Body = Readable.from(Array<Buffer>(CHUNKS).fill(CHUNK));
      return (await client.send(new PutObjectCommand({ ...input, Body }))).ETag;
    };
  };
  return ['CRC64NVME', 'CRC32C', 'CRC32', 'SHA256'].map((name) => ({
    label: `32 MiB with ${name}`,
    bytes,
    work: uploader(checksums, name),
    peers: [
      { name: "the SDK's own", work: uploader({}, name), ...(name === 'CRC64NVME' && { goal: 1 }) },
    ],
  }));
}

export const section: Section = { secondsPerRace: 3, rows };
