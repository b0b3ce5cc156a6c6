import { diffLines } from 'diff';
import fs from 'node:fs';
import path from 'node:path';
import type { Shell } from '../corpus/shell';
import { relativeTo } from '../sweep/changes';
import { counted } from '../sweep/share-report';
import type { Change, Stage } from '../sweep/stage';
import type { RunRecord } from './record';

export interface StyleCommands {
  shell: Shell;
  /** Rewrites `{files}` in place. */
  format?: string;
  /** Writes ESLint's JSON about `{files}` to `{report}`. */
  lint?: string;
}

interface Complaint {
  file: string;
  rule: string;
  /** Equal for a complaint that the untouched file had too. */
  key: string;
  text: string;
  isWarning?: boolean;
}

type Tool = (files: string[]) => Complaint[];

/** The share of changed files that must have no new lint error. */
const CLEAN_SHARE = 0.98;

/** Each line that the formatter would change. The files are put back afterwards. */
function formatter(shell: Shell, command: string): Tool {
  return (files) => {
    const texts = files.map((file) => fs.readFileSync(file, 'utf8'));
    const { status, log } = shell.run('format', command, { files });
    const formatted = files.map((file) => fs.readFileSync(file, 'utf8'));
    for (const [index, file] of files.entries()) fs.writeFileSync(file, texts[index]);
    if (status !== 0) throw new Error(`The format command exits with ${status}. See ${log}.`);
    return files.flatMap((file, index) => linesChanged(file, texts[index], formatted[index]));
  };
}

function linesChanged(file: string, text: string, formatted: string): Complaint[] {
  const parts = diffLines(text, formatted);
  return parts.flatMap(({ added, removed, value }, index) => {
    if (!removed && !(added && !parts[index - 1]?.removed)) return [];
    const lines = value.replace(/\r?\n$/, '').split('\n');
    const verb = removed ? 'changes' : 'adds';
    return lines.map((line) => ({ file, rule: 'format', key: `${verb} ${line}`, text: `${verb}: ${line}` }));
  });
}

function linter(shell: Shell, command: string): Tool {
  return (files) => {
    const report = path.join(shell.home, 'lint.json');
    fs.rmSync(report, { force: true });
    const { log } = shell.run('lint', command, { files, report: [report] });
    if (!fs.existsSync(report)) throw new Error(`The lint command wrote no {report}. See ${log}.`);
    return JSON.parse(fs.readFileSync(report, 'utf8')).flatMap(({ filePath, messages }) =>
      messages
        // What has neither is a note that the file is ignored.
        .filter(({ ruleId, fatal }) => ruleId || fatal)
        .map(({ ruleId, line, message, severity }) => ({
          file: filePath.replaceAll('\\', '/'),
          rule: ruleId ?? 'syntax',
          // Messages name variables, which an edit may rename.
          key: ruleId ?? 'syntax',
          text: `line ${line}: ${message.split('\n')[0]}`,
          isWarning: severity < 2,
        })),
    );
  };
}

/** Only the files that have complaints now are examined untouched. */
function newComplaints(stage: Stage, changes: readonly Change[], files: string[], tool: Tool) {
  const after = tool(files);
  stage.show([]);
  const suspects = [...new Set(after.map(({ file }) => file))].filter((file) => fs.existsSync(file));
  const before = suspects.length > 0 ? tool(suspects) : [];
  stage.show(changes);
  const fresh = [...after];
  const withoutLine = ({ text }: Complaint) => text.replace(/^line \d+/, '');
  for (const old of before) {
    const twins = fresh.filter(({ file, key }) => file === old.file && key === old.key);
    const twin = twins.find((each) => withoutLine(each) === withoutLine(old)) ?? twins[0];
    if (twin) fresh.splice(fresh.indexOf(twin), 1);
  }
  return { fresh, faultyBefore: new Set(before.map(({ file }) => file)) };
}

const filesOf = (complaints: readonly Complaint[]) => [...new Set(complaints.map(({ file }) => file))];

/** Runs the project's formatter and linter on the changed files, and says whether they have little enough to add. */
export function checkStyle(stage: Stage, record: RunRecord, changes: readonly Change[], commands: StyleCommands) {
  const { shell, format, lint } = commands;
  const files = [...new Set(changes.flatMap((change) => [...change.keys()]))];
  const keep = (name: string, complaints: readonly Complaint[]) => {
    const lines = complaints.map(({ file, rule, text }) => `${relativeTo(stage.folder, file)} ${rule} ${text}\n`);
    fs.writeFileSync(path.join(record.folder, name), lines.join(''));
  };
  let isClean = true;
  if (format) {
    const { fresh, faultyBefore } = newComplaints(stage, changes, files, formatter(shell, format));
    const spoilt = filesOf(fresh).filter((file) => !faultyBefore.has(file));
    keep('format.txt', fresh);
    record.say(
      `Formatter: ${spoilt.length} of ${files.length} changed files are no longer formatted. Of the ` +
        `${faultyBefore.size} that were not formatted before, ${filesOf(fresh).length - spoilt.length} have other such lines now.`,
    );
    isClean = spoilt.length === 0;
  }
  if (lint) {
    const { fresh } = newComplaints(stage, changes, files, linter(shell, lint));
    const errors = fresh.filter(({ isWarning }) => !isWarning);
    const clean = files.length - filesOf(errors).length;
    keep('lint.txt', fresh);
    const percent = ((100 * clean) / files.length).toFixed(1);
    record.say(`Linter: ${clean} of ${files.length} changed files (${percent}%) have no new error.`);
    const kinds = { errors, warnings: fresh.filter(({ isWarning }) => isWarning) };
    for (const [name, some] of Object.entries(kinds)) {
      if (some.length > 0) record.say(`New lint ${name}: ${counted(some.map(({ rule }) => rule))}.`);
    }
    isClean &&= clean >= CLEAN_SHARE * files.length;
  }
  return isClean;
}
