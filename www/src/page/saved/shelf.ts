// The documents that this tab has opened, and how far each is saved.

import { LANGUAGES } from "../../lib/languages.js";
import { messageOf } from "../../lib/protocol.js";
import type { Place } from "../state/view.js";
import {
  BLANK_WORK,
  choice,
  filesOf,
  METHODS,
  newId,
  TRUSTS,
  type Work,
} from "../state/work.js";
import { type Stored, VERSION } from "./database.js";
import {
  type Draft,
  park,
  parked,
  readAll,
  remove,
  stampOf,
  unpark,
  write,
} from "./documents.js";
import type { Files } from "./files.js";
import { recall, remember } from "./local.js";
import { claimVersion1, forgetVersion1 } from "./version1.js";

export interface Opened {
  work: Work;
  place: Place;
}

interface Hold {
  /** The latest state, as the page has it and as it is to be stored. */
  work: Work;
  draft: Draft;
  isSaved: boolean;
  /** Why the last attempt to save it failed. */
  failure?: string;
}

/** What a tab comes back to: a stored document, or a work that was not worth storing. */
interface Pointer {
  id?: string;
  writer?: string;
  work?: Stored["work"];
}

/** Saving waits this long, so that it does not come between a key and its tree. */
const DELAY_MS = 500;

function workOf(saved: Stored["work"], opening: string): Work {
  return {
    ...BLANK_WORK,
    ...saved,
    opening,
    language: choice(LANGUAGES, saved.language, BLANK_WORK.language),
    method: choice(METHODS, saved.method, "auto"),
    trust: choice(TRUSTS, saved.trust, "auto"),
  };
}

function firstDraft(work: Stored["work"], writer: string): Draft {
  return {
    version: VERSION,
    id: writer,
    writer,
    count: 0,
    savedAt: Date.now(),
    work,
  };
}

function causeOf(error: unknown): string {
  const isFull =
    error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull
    ? "the browser’s storage is full"
    : `the browser would not store it (${messageOf(error)})`;
}

export class Shelf {
  onChange?: () => void;
  /** Called when a work has been saved as a copy. */
  onCopy?: () => void;

  /** By opening. */
  readonly #holds = new Map<string, Hold>();
  #timer?: number;
  #writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly files: Files,
    /** Whether a work holds nothing of the user's, as an untouched example does. */
    private readonly isDisposable: (work: Work) => boolean,
  ) {}

  get unsaved(): readonly Pick<Hold, "work" | "draft" | "failure">[] {
    return [...this.#holds.values()].filter(({ isSaved }) => !isSaved);
  }

  idOf({ opening }: Work): string | undefined {
    return this.#holds.get(opening)?.draft.id;
  }

  /** Notes the work on show and the user's place in it, and saves it soon if it has changed. */
  keep(work: Work, place: Place): void {
    const { opening, ...content } = work;
    let hold = this.#holds.get(opening);
    if (hold ? hold.work !== work : !this.isDisposable(work)) {
      const old = hold?.draft ?? firstDraft(content, opening);
      const draft = {
        ...old,
        work: content,
        count: old.count + 1,
        savedAt: Date.now(),
      };
      const known = hold ? filesOf(hold.work).map(({ id }) => id) : [];
      hold = { ...hold, work, draft, isSaved: false };
      this.#holds.set(opening, hold);
      // A closing tab cannot park a file, so that does not wait.
      if (filesOf(work).some(({ id }) => !known.includes(id)))
        void this.flush();
      else this.#timer ??= window.setTimeout(() => void this.flush(), DELAY_MS);
    }
    const pointer: Pointer = hold
      ? { id: hold.draft.id, writer: opening }
      : { work: content };
    remember("open", pointer, "sessionStorage");
    remember("open", pointer);
    if (hold) remember(`place:${hold.draft.id}`, place);
    this.onChange?.();
  }

  /** Saves what is not saved. Failures are noted, not thrown. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#writing = this.#writing.then(async () => {
      for (const { draft } of this.unsaved) await this.#save(draft);
      this.onChange?.();
    }));
  }

  async #save(draft: Draft): Promise<void> {
    const { writer } = draft;
    const stored = await write(draft, this.files).catch(causeOf);
    const hold = this.#holds.get(writer);
    if (!hold) return;
    if (typeof stored === "string") {
      hold.failure = stored;
      return;
    }
    const { id, isCopy } = stored;
    const isSaved = hold.draft.count === draft.count;
    this.#holds.set(writer, {
      work: hold.work,
      draft: { ...hold.draft, id, isCopy },
      isSaved,
    });
    if (isSaved) unpark(writer);
    if (id !== draft.id) this.onCopy?.();
  }

  /** For a tab that is about to close. */
  parkUnsaved(): void {
    for (const { draft } of this.unsaved) park(draft);
  }

  /** Every document, those that could not be saved included. The newest comes first. */
  async list(): Promise<Draft[]> {
    await this.flush();
    const unsaved = this.unsaved.map(({ draft }) => draft);
    const stored = (await readAll()).filter(
      ({ id }) => !unsaved.some((draft) => draft.id === id),
    );
    return [...unsaved, ...stored];
  }

  #hold(draft: Draft, isSaved: boolean): Work {
    const work = workOf(draft.work, draft.writer);
    this.#holds.set(draft.writer, { work, draft, isSaved });
    if (!isSaved) void this.flush();
    return work;
  }

  open(stored: Draft): Opened {
    const place = (recall(`place:${stored.id}`) as Place | null) ?? {
      index: 0,
    };
    const own = [...this.#holds.values()].find(
      ({ draft }) => stampOf(draft) === stampOf(stored),
    );
    if (own) return { work: own.work, place };
    // One that is still parked goes on under its own writer, whose parked state it is to replace.
    if (parked().some(({ writer }) => writer === stored.writer))
      return { work: this.#hold(stored, false), place };
    return {
      work: this.#hold(
        { ...stored, writer: newId(), count: 0, basis: stampOf(stored) },
        true,
      ),
      place,
    };
  }

  async remove(stored: Stored): Promise<void> {
    for (const [opening, { draft }] of this.#holds)
      if (draft.id === stored.id) this.#holds.delete(opening);
    remember(`place:${stored.id}`, undefined);
    await this.#writing;
    await remove(stored);
    // There may be room now.
    await this.flush();
  }

  /** Moves version 1's work into the database. It stays where it is until that has succeeded. */
  async #migrate(): Promise<Pointer | undefined> {
    const old = claimVersion1();
    if (!old) return undefined;
    const { work, writer, index, isNew } = old;
    if (isNew) remember(`place:${writer}`, { index });
    const draft =
      parked().find((other) => other.writer === writer) ??
      firstDraft(work, writer);
    await write(draft, this.files).then(forgetVersion1, () =>
      this.#hold(draft, false),
    );
    return isNew ? { writer } : undefined;
  }

  /** Takes in what earlier visits left behind, and gives the work that this tab had open, or else the last in any tab. */
  async restore(): Promise<Opened | undefined> {
    const last = (recall("open", "sessionStorage") ??
      recall("open")) as Pointer | null;
    const pointer = (await this.#migrate()) ?? last;
    for (const draft of parked())
      await write(draft, this.files).then(
        () => unpark(draft.writer),
        console.warn,
      );
    if (pointer?.work)
      return { work: workOf(pointer.work, newId()), place: { index: 0 } };
    const all = await this.list();
    const stored =
      all.find(({ writer }) => writer === pointer?.writer) ??
      all.find(({ id }) => id === pointer?.id) ??
      all[0];
    return stored && this.open(stored);
  }
}
