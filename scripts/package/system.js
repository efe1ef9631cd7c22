import { readFileSync } from 'node:fs';

const PROCESSORS = {
  win32: { 0x8664: 'x64', 0xaa64: 'arm64' },
  linux: { 0x3e: 'x64', 0xb7: 'arm64' },
  darwin: { 0x01000007: 'x64', 0x0100000c: 'arm64' },
};

/** The platform and the processor's number, from a PE, ELF or Mach-O header. */
function headerOf(bytes) {
  if (bytes.toString('latin1', 0, 2) === 'MZ') return ['win32', bytes.readUInt16LE(bytes.readUInt32LE(0x3c) + 4)];
  if (bytes.toString('latin1', 0, 4) === '\x7fELF') return ['linux', bytes.readUInt16LE(18)];
  return bytes.toString('hex', 0, 4) === 'cffaedfe' ? ['darwin', bytes.readUInt32LE(4)] : [];
}

/** What a Node, or an executable made from one, is built for. It is read, not run, since it may be another system's. */
export function systemOf(file) {
  const bytes = readFileSync(file);
  const [platform, processor] = headerOf(bytes);
  const arch = PROCESSORS[platform]?.[processor];
  if (!arch) throw new Error(`${file} is not a program for one of x64 and arm64, on Windows, macOS or Linux.`);
  const mark = bytes.indexOf('node.js/v');
  const version = mark === -1 ? undefined : /\d+\.\d+\.\d+/.exec(bytes.toString('latin1', mark, mark + 30))?.[0];
  if (!version)
    throw new Error(`${file} does not hold all of Node; it may load it from a library. Take one from nodejs.org.`);
  const libc = platform === 'linux' ? (bytes.subarray(0, 4096).includes('ld-musl') ? 'musl' : 'glibc') : undefined;
  return { platform, arch, libc, version, fileName: platform === 'win32' ? 'addrules.exe' : 'addrules' };
}
