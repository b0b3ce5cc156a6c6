import type ts from 'typescript';
import type { Analysis } from '../engine/detect/analysis';
import { Engine } from '../engine/engine';
import { aliasReadersOf } from '../engine/known/questions/aliases';
import type { Finding } from '../engine/model/findings';
import type { Notice, Steps } from '../engine/model/progress';
import { enclosingWorkspace } from '../engine/project/layout/enclosing-workspace';
import { FileTree } from '../engine/project/files/file-tree';
import { isCode } from '../engine/project/files/file-types';
import { isInside, nameOf, relativePath, resolvePath } from '../engine/project/files/paths';
import type { Snapshot } from '../engine/project/snapshot';
import { Workspace } from '../engine/project/workspace';
import type { Request } from './command';
import { noticeLine } from './formats/text';
import { EXIT, Failure, type ExitCode, type Host } from './host';
import { showProgress } from './progress';
import { syntaxNotices } from './syntax-notices';

/** One run: the scanned workspace around the file or folder that the user named. */
export class Session {
  readonly engine: Engine;
  readonly snapshot: Snapshot;
  readonly target: string;
  /** Those under the target. */
  readonly findings: readonly Finding[];
  /** Those about the target, and about configuration, which acts at a distance. */
  readonly notices: readonly Notice[];

  constructor(
    path: string,
    request: Request,
    readonly host: Host,
  ) {
    const { fileSystem } = host;
    const given = request.value('root');
    this.target = existing(path, host);
    const root = given === undefined ? enclosingWorkspace(this.target, host) : existing(given, host);
    if (fileSystem.kindOf(root) !== 'folder') throw new Failure(`--root must be a folder, and ${given} is a file.`);
    if (isInside(root, this.target)) this.target = root;
    if (!isInside(this.target, root)) throw new Failure(`${path} is outside the root ${given}.`);

    this.engine = new Engine(new Workspace({ roots: [root], fileSystem }));
    this.finish(this.engine.scan());
    this.snapshot = this.engine.workspace.snapshot();
    const reported = this.snapshot.files.filter(({ fileName }) => this.covers(fileName));
    // A file whose analysis throws has a notice only once its findings were asked for.
    this.findings = this.finish(findingsIn(reported, this.engine.analysis()));
    this.notices = [
      ...this.engine.notices(this.target).filter(({ file }) => this.covers(file) || isConfig(file)),
      ...reported.filter(({ fileName }) => this.snapshot.roleOf(fileName) === 'source').flatMap(syntaxNotices),
    ];
    for (const notice of this.notices) host.error(noticeLine(notice, this.relative));
    this.requireSources(path);
  }

  /** The exit code of a command that has nothing of its own to object to. */
  get exitCode(): ExitCode {
    return this.notices.some(({ severity }) => severity === 'error') ? EXIT.couldNotRun : EXIT.done;
  }

  readonly relative = (file: string): string => relativePath(this.host.workingFolder, file) || '.';

  covers(file: string): boolean {
    return isInside(file, this.target);
  }

  finish<Result>(steps: Steps<Result>): Result {
    return showProgress(steps, this.host);
  }

  /** A gate that looked at nothing must not pass. */
  private requireSources(path: string): void {
    const { snapshot, target } = this;
    if (snapshot.files.some(({ fileName }) => this.covers(fileName))) return;
    if (this.notices.some(({ file }) => this.covers(file) && isCode(file))) return;
    const left = 'Dependencies, build output, hidden folders and what git ignores are left out.';
    if (this.host.fileSystem.kindOf(target) === 'folder')
      throw new Failure(`${path} has no TypeScript or JavaScript sources. ${left}`);
    throw new Failure(
      isCode(target)
        ? `${path} is not among the sources of its project. ${left}`
        : `${path} is not a TypeScript or JavaScript file.`,
    );
  }
}

function isConfig(file: string): boolean {
  return file.endsWith('.json') || aliasReadersOf(nameOf(file)).length > 0;
}

function* findingsIn(sources: readonly ts.SourceFile[], analysis: Analysis): Steps<Finding[]> {
  const findings: (readonly Finding[])[] = [];
  for (const { fileName } of sources) {
    findings.push(analysis.findingsIn(fileName));
    yield { phase: 'Finding global state', done: findings.length, total: sources.length };
  }
  return findings.flat();
}

/** The path as the disk spells it: past links, and in its stored case. */
function existing(path: string, { workingFolder, fileSystem }: Host): string {
  const absolute = resolvePath(workingFolder, path);
  if (!fileSystem.kindOf(absolute)) throw new Failure(`${path} does not exist.`);
  return new FileTree(fileSystem).realPath(absolute);
}
