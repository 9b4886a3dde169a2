// Formulas follow a structural edit run by run. A run is cut where its copies start to be affected differently, and one formula
// is rewritten for each piece.
import { rootOf } from "../calc/code/node";
import { compileTemplate } from "../calc/code/templates";
import { noteChange } from "../calc/graph/changes";
import { surveyOf } from "../calc/graph/links";
import { graph, Run, RunFlag } from "../calc/graph/run";
import { asRun, cutRun, placeRun } from "../calc/graph/runs";
import { noteNewMeaning } from "../calc/graph/upkeep";
import { evaluate } from "../calc/machine/evaluate";
import { storedResultStands, withStoredResult } from "../calc/machine/stored-result";
import { DefinedName } from "../grid/defined-name";
import { identifierFor, spelledIdentifiers } from "../grid/identifier";
import { copyOf, Rect, rectOf } from "../grid/rect";
import { Sheet, sheets } from "../grid/sheet";
import { spills } from "../grid/spill";
import { Template, Trait } from "../grid/template";
import { mark, release } from "../memory/arena";
import { matchesPattern, printPattern } from "../syntax/pattern";
import { matrixOf } from "../values/grid";
import { Follower } from "./follower";

/** How many formulas structural edits have parsed: tests count this work, and don't time it. */
export let rewrites: f64 = 0;

const PIECE_BYTES: f64 = 200;

/** Copies of one formula, at their new place. It holds a use of its template. */
class Piece {
  isChanged: bool = false;
  hasMoved: bool = false;
  /** Its stored result stood before the edit, which took none of its inputs away. */
  keepsResult: bool = false;
  flags: u8;
  reachRows: i32;
  reachColumns: u16;

  constructor(
    public sheet: Sheet,
    public rect: Rect,
    public template: Template,
    origin: Run,
  ) {
    this.flags = origin.flags & <u8>~RunFlag.Derived;
    this.reachRows = origin.reachRows;
    this.reachColumns = origin.reachColumns;
  }
}

function fingerprintSlot(template: Template): usize {
  return changetype<usize>(rootOf(template)) + 8;
}

/** The template of `source`, with a use for the caller. It keeps the stored result of the `old` one. */
export function successorOf(old: Template, source: string, row: i32, column: i32): Template {
  if (matchesPattern(old.pattern, source, row, column)) return old.retain();
  const fresh = compileTemplate(source, row, column, old.mode).retain();
  return old.has(Trait.Private) ? withResultOf(old, fresh) : fresh;
}

/** Takes over the caller's use of `fresh`, and gives one of the result. */
function withResultOf(old: Template, fresh: Template): Template {
  const own = withStoredResult(fresh, matrixOf(evaluate(rootOf(old).first.next, null))).retain();
  store<u64>(fingerprintSlot(own), load<u64>(fingerprintSlot(old)));
  fresh.release();
  return own;
}

/** A name's formula after the edit. With only one sheet, a reference that names none can only mean that. */
export function followName(follower: Follower, name: DefinedName): string {
  const home = !name.scope && sheets.length === 1 ? sheets.at(0) : name.scope;
  follower.home = follower.newHome = home ? identifierFor(home.name) : null;
  follower.homeTable = null;
  follower.isName = true;
  return follower.follow(printPattern(name.template.pattern, 0, 0));
}

function mayAffect(follower: Follower, run: Run): bool {
  return follower.disturbs(run.sheet) || run.template.has(Trait.UsesIdentifiers);
}

/** What the edit takes while it lasts, if each run that it may affect gets a piece and a new template. */
export function bytesToFollow(follower: Follower): f64 {
  let bytes: f64 = 0;
  for (let i = 0; i < graph.runs.length; i++) {
    const run = graph.runs.at(i);
    const end = changetype<usize>(rootOf(run.template).next);
    if (mayAffect(follower, run)) bytes += PIECE_BYTES + <f64>(end - changetype<usize>(run.template));
  }
  return bytes;
}

/** The formulas that an edit affects, between being lifted off the grid and being put back. */
export class FollowingFormulas {
  private pieces: Piece[] = [] as Piece[];

  constructor(private follower: Follower) {}

  lift(): FollowingFormulas {
    const affected: Run[] = [];
    for (let i = 0; i < graph.runs.length; i++) {
      const run = graph.runs.at(i);
      if (mayAffect(this.follower, run) && this.divide(run)) affected.push(run);
    }
    const start = mark();
    for (let i = 0; i < affected.length; i++, release(start)) cutRun(affected[i], affected[i].rect);
    this.rewriteNames();
    return this;
  }

  /** In place of `lift`, for a follower that carries a sheet's formulas to its copy. */
  copyFrom(sheet: Sheet): FollowingFormulas {
    for (let i = 0; i < graph.runs.length; i++) if (graph.runs.at(i).sheet === sheet) this.divide(graph.runs.at(i));
    for (let i = 0; i < this.pieces.length; i++) {
      const piece = this.pieces[i];
      const shared = piece.template;
      if (!shared.has(Trait.Private) || shared.uses === 1) continue;
      const source = printPattern(shared.pattern, piece.rect.top, piece.rect.left);
      piece.template = withResultOf(
        shared,
        compileTemplate(source, piece.rect.top, piece.rect.left, shared.mode).retain(),
      );
      shared.release();
    }
    return this;
  }

  /** Equal neighbours join again. The caller marks the cells that have moved as changed. */
  putBack(): FollowingFormulas {
    const start = mark();
    for (let i = 0; i < this.pieces.length; i++, release(start)) {
      const piece = this.pieces[i];
      const run = placeRun(piece.sheet, piece.rect, piece.template);
      piece.template.release();
      run.flags |= piece.flags;
      run.reachRows = max(run.reachRows, piece.reachRows);
      run.reachColumns = max(run.reachColumns, piece.reachColumns);
      if (piece.isChanged && !piece.hasMoved) noteChange(piece.sheet, piece.rect);
    }
    const all = spills.members();
    for (let i = 0; i < all.length; i++)
      all[i].template = all[i].sheet.owner(all[i].area.top, all[i].area.left)!.template;
    return this;
  }

  /** Ends the edit, and takes the inputs of stored results, where they now lie, to be the ones that they came from. */
  settle(): void {
    graph.version++;
    const start = mark();
    for (let i = 0; i < this.pieces.length; i++, release(start)) {
      const piece = this.pieces[i];
      if (!piece.keepsResult) continue;
      store<u64>(fingerprintSlot(piece.template), 0);
      storedResultStands(asRun(piece.sheet.owner(piece.rect.top, piece.rect.left))!);
    }
  }

  /** Adds a run's pieces, or gives false if it can stay as it is. */
  private divide(run: Run): bool {
    const before = this.pieces.length;
    let isAffected = run.template.has(Trait.Private);
    for (const left: Rect[] = [copyOf(run.rect)]; left.length; ) {
      const whole = left.pop();
      const part = copyOf(whole);
      if (this.follower.disturbs(run.sheet)) this.follower.keepAlike(run.sheet, part);
      const piece = this.addPiece(run, part);
      if (!piece || piece.isChanged || piece.hasMoved) isAffected = true;
      if (part.bottom < whole.bottom) left.push(rectOf(part.bottom + 1, whole.left, whole.bottom, whole.right));
      if (part.right < whole.right) left.push(rectOf(part.top, part.right + 1, part.bottom, whole.right));
    }
    while (!isAffected && this.pieces.length > before) this.pieces.pop().template.release();
    return isAffected;
  }

  /** Shrinks `part` to the copies that are rewritten alike, and adds their piece. Gives null if they vanish. */
  private addPiece(run: Run, part: Rect): Piece | null {
    const follower = this.follower;
    const rect = copyOf(part);
    const sheet = follower.carry(run.sheet, rect);
    if (!sheet) return null;
    const piece = new Piece(sheet, rect, run.template, run);
    this.pieces.push(piece);
    const start = mark();
    follower.home = identifierFor(run.sheet.name);
    follower.newHome = sheet === run.sheet ? follower.home : identifierFor(sheet.name);
    follower.homeTable = run.sheet.tableAt(part.top, part.left);
    follower.isName = false;
    follower.isCarried = piece.hasMoved = sheet !== run.sheet || !rect.equals(part);
    const rewritten = follower.follow(printPattern(run.template.pattern, part.top, part.left));
    const down = min(part.height, follower.alikeRows) - 1;
    const across = min(part.width, follower.alikeColumns) - 1;
    part.set(part.top, part.left, part.top + down, part.left + across);
    rect.set(rect.top, rect.left, rect.top + down, rect.left + across);
    piece.template = successorOf(run.template, rewritten, rect.top, rect.left);
    piece.isChanged = piece.template !== run.template || follower.isRedirected;
    piece.keepsResult = run.template.has(Trait.Private) && !this.losesInput(run) && storedResultStands(run);
    rewrites++;
    release(start);
    return piece;
  }

  private losesInput(run: Run): bool {
    const reads = surveyOf(run).reads;
    for (let i = 0; i < reads.length; i++) if (this.follower.destroys(reads[i].sheet!, reads[i])) return true;
    return false;
  }

  private rewriteNames(): void {
    const start = mark();
    for (let i = 0; i < spelledIdentifiers.length; i++, release(start)) {
      const identifier = spelledIdentifiers.at(i);
      for (let name = identifier.names; name; name = name!.next) {
        const old = name.template;
        name.template = successorOf(old, followName(this.follower, name), 0, 0);
        if (name.template !== old) noteNewMeaning(identifier);
        old.release();
      }
    }
  }
}
