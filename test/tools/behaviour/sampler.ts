import ts from 'typescript';
import { Engine } from '../../../src/engine/engine';
import { isRefusal, TECHNIQUES, type Action, type Edit, type Offer } from '../../../src/engine/model/actions';
import type { Position } from '../../../src/engine/model/location';
import { Workspace } from '../../../src/engine/project/workspace';
import { interleaved } from '../accuracy/random';
import { compose, diffOf, textsAfter } from '../sweep/changes';
import { placeOf, positionOf, seededOrder, sitesOf, stackOf } from '../sweep/sites';
import type { Applied } from './record';

/** The tests of `under-test` have to record their snapshots first, so it has a measuring program of its own. */
export const SAMPLED = TECHNIQUES.filter((technique) => technique !== 'under-test');

export interface SamplePlan {
  size: number;
  seed: number;
  parts: readonly string[];
  techniques?: readonly string[];
}

export interface Sampled extends Applied {
  /** Against the untouched files. They include the injection that the action builds on, if any. */
  edits: readonly Edit[];
}

interface Place {
  at: string;
  position: Position;
  /** The preferred action that makes the member at `position`. */
  injection?: Action;
}

interface Choice {
  place: Place;
  offer: Offer;
}

/** Places are listed in portions of this many for each action wanted, so that a rare technique is likely to turn up. */
const PLACES_PER_ACTION = 4;
/** Looking at an injected member takes a new program, so only every so many preferred actions get a look. */
const FINDINGS_PER_MEMBER = 3;

/** Draws safe actions other than the preferred ones, from each technique in turn. Only those drawn are built. */
export class Sampler {
  readonly withheld: string[] = [];
  readonly exceptions: string[] = [];
  private readonly engine: Engine;
  private readonly drawn = new Map<string, Sampled>();
  private preferredSeen = 0;

  constructor(
    private readonly folder: string,
    private readonly plan: SamplePlan,
    private readonly progress?: (message: string) => void,
  ) {
    this.engine = new Engine(new Workspace({ roots: [folder] }));
  }

  draw(): Sampled[] {
    const { size, techniques = SAMPLED } = this.plan;
    const places = this.places();
    while (places.length > 0 && this.drawn.size < size) {
      const choices = this.choicesAt(places.splice(0, size * PLACES_PER_ACTION));
      const queues = techniques.map((name) => choices.filter(({ offer }) => offer.technique === name));
      while (this.drawn.size < size && queues.some((queue) => queue.length > 0)) {
        for (const queue of queues) if (this.drawn.size < size) this.drawFrom(queue);
      }
    }
    return [...this.drawn.values()];
  }

  private places(): Place[] {
    const kinds = Object.values(sitesOf(this.engine, this.folder, this.plan.parts)).map((sites) => {
      const places = sites.map((site) => ({ at: placeOf(this.folder, site), position: positionOf(site) }));
      return seededOrder<Place>(places, this.plan.seed, ({ at }) => at);
    });
    return [...new Map(interleaved(kinds).map((place) => [place.at, place])).values()];
  }

  private choicesAt(places: readonly Place[]) {
    const listed = places.flatMap((place, index) => {
      this.progress?.(`listing at place ${index + 1} of ${places.length}`);
      return this.list(place);
    });
    const members = listed.filter(({ offer }) => offer.preferred).flatMap((choice) => this.memberOf(choice));
    const choices = [...listed, ...members.flatMap((place) => this.list(place))];
    const others = choices.filter(({ offer }) => offer.safety === 'safe' && !offer.preferred);
    return seededOrder(others, this.plan.seed, ({ place, offer }) => `${place.at} ${offer.id}`);
  }

  private memberOf(choice: Choice): Place[] {
    const isSkipped = Number.isFinite(this.plan.size) && this.preferredSeen++ % FINDINGS_PER_MEMBER !== 0;
    const injection = isSkipped ? undefined : this.resolve(choice);
    if (!injection?.rename) return [];
    return [{ at: `${choice.place.at} (after ${injection.id})`, position: injection.rename, injection }];
  }

  /** Takes choices off the queue until one gives edits that have not been drawn yet. */
  private drawFrom(queue: Choice[]) {
    for (let choice = queue.shift(); choice; choice = queue.shift()) {
      this.progress?.(`building action ${this.drawn.size + 1}`);
      const action = this.resolve(choice);
      if (!action) continue;
      const { at, injection } = choice.place;
      const edits = injection ? compose(ts.sys.readFile, injection.edits, action.edits) : action.edits;
      const diff = diffOf(this.folder, ts.sys.readFile, edits);
      if (this.drawn.has(diff)) continue;
      this.drawn.set(diff, { at, id: action.id, technique: action.technique, title: action.title, diff, edits });
      return;
    }
  }

  private list(place: Place): Choice[] {
    const listed = this.ask(place, () => this.engine.refactorings().list(place.position, 'all')) ?? [];
    return listed.flatMap((offer) => (isRefusal(offer) ? [] : [{ place, offer }]));
  }

  private resolve({ place, offer }: Choice) {
    return this.ask(place, () => {
      const action = this.engine.refactorings().resolve(place.position, offer.id);
      if (isRefusal(action)) return void this.withheld.push(`${place.at} ${offer.id}: ${action.refusal}`);
      return action;
    });
  }

  private ask<Answer>({ at, injection }: Place, question: () => Answer) {
    const { workspace } = this.engine;
    const texts = textsAfter(ts.sys.readFile, injection?.edits ?? []);
    for (const [file, text] of texts) workspace.setBuffer(file, text);
    try {
      return question();
    } catch (error) {
      return void this.exceptions.push(`Threw at ${at}: ${stackOf(error)}`);
    } finally {
      for (const file of texts.keys()) workspace.closeBuffer(file);
    }
  }
}
