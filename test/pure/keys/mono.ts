import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type TestContext } from 'vitest';
import { scratchFolder } from '../../support/project.js';
import { runProgram } from '../../support/run-program.js';

/** Prints each constant as its path, then its value as UTF-16 units, so that no console encoding is involved. */
const PRINTER = `
class Printer {
  static string Units(string text) {
    var units = new System.Text.StringBuilder();
    foreach (var unit in text) units.Append(((int)unit).ToString("x4"));
    return units.ToString();
  }
  static void Main() {
    foreach (var type in typeof(Printer).Assembly.GetTypes())
      foreach (var field in type.GetFields())
        if (field.IsLiteral) System.Console.WriteLine(Units(type.FullName) + " " + Units((string)field.GetValue(null)));
  }
}`;

/** Compiles C# with warnings as errors, runs it, and gives the values of its constants by class. */
export function compiledConstants(source: string, { skip }: TestContext) {
  if (runProgram('mcs', ['--version']).status !== 0) {
    const notice = 'mcs is not installed (Debian: mono-mcs), so the C# file was not compiled.';
    if (process.env.ADDRULES_REQUIRE_TOOLS) throw new Error(notice);
    console.warn(notice);
    skip(notice);
  }
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'Keys.cs'), source);
  writeFileSync(join(cwd, 'Printer.cs'), PRINTER);
  const run = (command: string, ...args: string[]): string => {
    const { status, stdout, stderr } = runProgram(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  run('mcs', '-warnaserror', '-warn:4', '-out:keys.exe', 'Keys.cs', 'Printer.cs');

  const constants: Record<string, string[]> = {};
  for (const line of run('mono', 'keys.exe').trim().split(/\r?\n/)) {
    const [type, value] = line.split(' ').map((hex) => Buffer.from(hex, 'hex').swap16().toString('utf16le'));
    (constants[type] ??= []).push(value);
  }
  return constants;
}
