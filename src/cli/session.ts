import type { ScanCache } from '../engine/cache/cache-folder';
import type { Analysis } from '../engine/detect/analysis';
import { Engine } from '../engine/engine';
import { aliasReadersOf } from '../engine/known/questions/aliases';
import type { Finding } from '../engine/model/findings';
import type { Notice, Steps } from '../engine/model/progress';
import { enclosingWorkspace } from '../engine/project/layout/enclosing-workspace';
import { isCode } from '../engine/project/files/file-types';
import { ancestorsOf, childOf, isInside, nameOf, relativePath } from '../engine/project/files/paths';
import type { Snapshot, Source } from '../engine/project/snapshot';
import { Workspace } from '../engine/project/workspace';
import type { Request } from './command';
import { diskPath } from './disk-path';
import { noticeLine } from './formats/text';
import { EXIT, Failure, type ExitCode, type Host } from './host';
import { showProgress } from './progress';
import { syntaxNotices } from './syntax-notices';

/** A `report` needs no syntax trees, and a `cached-report` may start from the last scan. `edits` never do. */
export type Purpose = 'edits' | 'report' | 'cached-report';

/** One run: the scanned workspace around the file or folder that the user named. */
export class Session {
  readonly engine: Engine;
  readonly snapshot: Snapshot;
  readonly target: string;
  /** Those under the target. */
  readonly findings: readonly Finding[];
  /** Those about the target, and about configuration, which acts at a distance. */
  readonly notices: readonly Notice[];
  private readonly cache?: ScanCache;

  constructor(
    path: string,
    request: Request,
    readonly host: Host,
    purpose: Purpose,
  ) {
    const { fileSystem } = host;
    const given = request.value('root');
    this.target = existing(path, host);
    const root = given === undefined ? enclosingWorkspace(this.target, host) : existing(given, host);
    if (fileSystem.kindOf(root) !== 'folder') throw new Failure(`--root must be a folder, and ${given} is a file.`);
    if (isInside(root, this.target)) this.target = root;
    if (!isInside(this.target, root)) throw new Failure(`${path} is outside the root ${given}.`);

    const workspace = new Workspace({ roots: [root], fileSystem });
    this.cache = purpose === 'cached-report' ? host.cache : undefined;
    const record = this.cache?.read(workspace.roots);
    this.engine = new Engine(workspace, purpose === 'edits' ? undefined : { record });
    this.finish(this.engine.scan());
    this.snapshot = this.engine.workspace.snapshot();
    const reported = this.snapshot.sources.filter(({ fileName }) => this.covers(fileName));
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

  /** The git repository around the workspace, or else the workspace. */
  get topFolder(): string {
    const [root = this.target] = this.snapshot.roots;
    return ancestorsOf(root).find((folder) => this.host.fileSystem.kindOf(childOf(folder, '.git'))) ?? root;
  }

  /** The sources and folders under the target whose findings are not known. Quiet files would have none. */
  get unanalysed(): string[] {
    const files = this.notices
      .filter(({ file, unanalysed }) => unanalysed && this.covers(file))
      .map(({ file }) => file);
    return files.filter((file) => this.snapshot.roleOf(file) === 'source');
  }

  readonly relative = (file: string): string => relativePath(this.host.workingFolder, file) || '.';

  covers(file: string): boolean {
    return isInside(file, this.target);
  }

  finish<Result>(steps: Steps<Result>): Result {
    return showProgress(steps, this.host);
  }

  /** Leaves what has been worked out so far for the next run. */
  remember(): void {
    this.cache?.write(this.snapshot.roots, this.finish(this.engine.record()));
  }

  /** A gate that looked at nothing must not pass. */
  private requireSources(path: string): void {
    const { snapshot, target } = this;
    if (snapshot.sources.some(({ fileName }) => this.covers(fileName))) return;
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

function* findingsIn(sources: readonly Source[], analysis: Analysis): Steps<Finding[]> {
  const findings: (readonly Finding[])[] = [];
  for (const { fileName } of sources) {
    findings.push(analysis.findingsIn(fileName));
    yield { phase: 'Finding global state', done: findings.length, total: sources.length };
  }
  return findings.flat();
}

function existing(path: string, host: Host): string {
  const absolute = diskPath(path, host);
  if (!host.fileSystem.kindOf(absolute)) throw new Failure(`${path} does not exist.`);
  return absolute;
}
