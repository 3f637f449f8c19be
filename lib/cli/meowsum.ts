#!/usr/bin/env node
import { hashFile } from '../files/hash-file';

async function main(): Promise<void> {
  for (const path of process.argv.slice(2)) console.log(`${await hashFile('meow', path)}  ${path}`);
}

void main();
