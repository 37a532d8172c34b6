// One case a line. The generated ones repeat themselves so much that Brotli shrinks them some twenty times.
// "brotli -dc FILE" prints one.
import fs from 'node:fs';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import type { Case } from './oracle';

export function readCases(file: string): Case[] {
  const bytes = fs.readFileSync(file);
  const text = (file.endsWith('.br') ? brotliDecompressSync(bytes) : bytes).toString();
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line) as Case);
}

export function writeCases(file: string, cases: readonly Case[]): void {
  const text = cases.map((testCase) => `${JSON.stringify(testCase)}\n`).join('');
  fs.writeFileSync(file, file.endsWith('.br') ? brotliCompressSync(text) : text);
}
