// Processes in which SheetJS reads a file. Only a process bounds its memory: a thread whose array outgrows
// `resourceLimits` takes the whole of Node down with it.
import type { ChildProcess } from "node:child_process";
import { nodeModule } from "../node.js";
import { type Answer, type Question, SCRIPT } from "./sheetjs-script.js";

/** More files wait their turn. */
const MOST_AT_ONCE = 4;
/** Milliseconds for which a process is kept for the next file, as starting one takes longer than most files do. */
const IDLE_TIME = 10_000;
/** In megabytes. Sound files need less than half of this. */
const [LEAST_HEAP, HEAP_PER_MEGABYTE] = [256, 256];
/** Electron, and an application that is built into one executable, would start themselves again. */
const PLAIN_NODE = /(^|[\\/])node(js)?[\d.-]*(\.exe)?$/i;

interface Reader {
  child: ChildProcess;
  heap: number;
}

const idle = new Map<Reader, NodeJS.Timeout>();
const waiting = new Set<() => void>();
let running = 0;

/** Undefined in a bundle that has no SheetJS installed beside it. */
async function libraryPaths(): Promise<string[] | undefined> {
  try {
    const modules = await nodeModule("node:module");
    const finder = modules?.createRequire(typeof __filename === "string" ? __filename : import.meta.url);
    return finder && ["@e965/xlsx", "@e965/xlsx/dist/cpexcel"].map((name) => finder.resolve(name));
  } catch {
    return undefined;
  }
}

/** In powers of two, so that files of a like size share a process. What is read must fit this one's heap too. */
async function heapFor(bytes: number): Promise<number> {
  const own = (await nodeModule("node:v8"))?.getHeapStatistics().heap_size_limit ?? Infinity;
  const wanted = 2 ** Math.ceil(Math.log2(LEAST_HEAP + (HEAP_PER_MEGABYTE * bytes) / 2 ** 20));
  return Math.min(wanted, Math.ceil(own / 2 ** 20));
}

/** The process's next message, or undefined if it ends first. An abort ends it. */
function nextMessage(child: ChildProcess, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    const settle = (message?: unknown): void => {
      child.off("message", settle).off("close", fail).off("error", fail);
      signal.removeEventListener("abort", fail);
      resolve(message);
    };
    const fail = (): void => {
      // Without an id it never started, and has nothing to be ended.
      if (child.pid) child.kill("SIGKILL");
      settle();
    };
    child.on("message", settle).on("close", fail).on("error", fail);
    signal.addEventListener("abort", fail);
    if (signal.aborted) fail();
  });
}

async function start(paths: string[], heap: number, signal: AbortSignal): Promise<Reader | undefined> {
  try {
    const processes = (await nodeModule("node:child_process")) as typeof import("node:child_process");
    const child = processes.spawn(process.execPath, [`--max-old-space-size=${heap}`, "-e", SCRIPT, ...paths], {
      // The application's debugger, loaders and size of heap are not for this process.
      env: { ...process.env, NODE_OPTIONS: "" },
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      windowsHide: true,
    });
    const reader = { child, heap };
    child.on("error", () => retire(reader)).on("exit", () => retire(reader));
    return (await nextMessage(child, signal)) ? reader : undefined;
  } catch {
    // Node's permissions forbid it.
    return undefined;
  }
}

function retire(reader: Reader): void {
  clearTimeout(idle.get(reader));
  if (idle.delete(reader)) reader.child.kill("SIGKILL");
}

/** It does not keep the application running, and ends with it. */
function keep(reader: Reader): void {
  if (idle.size >= MOST_AT_ONCE) retire([...idle.keys()][0]);
  const timer = setTimeout(retire, IDLE_TIME, reader);
  // A test's environment may have a browser's timers.
  timer.unref?.();
  reader.child.unref();
  reader.child.channel?.unref();
  idle.set(reader, timer);
}

function takeIdle(heap: number): Reader | undefined {
  const reader = [...idle.keys()].find((each) => each.heap === heap && each.child.connected);
  if (!reader) return undefined;
  clearTimeout(idle.get(reader));
  idle.delete(reader);
  reader.child.ref();
  reader.child.channel?.ref();
  return reader;
}

async function inTurn<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  while (running >= MOST_AT_ONCE) {
    signal.throwIfAborted();
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        waiting.delete(wake);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      waiting.add(wake);
      signal.addEventListener("abort", wake);
    });
  }
  running++;
  try {
    return await work();
  } finally {
    running--;
    waiting.values().next().value?.();
  }
}

/** `size` is that of the file unpacked. Gives undefined where no process can be had. */
export async function askProcess(question: Question, size: number, signal: AbortSignal): Promise<Answer | undefined> {
  const paths = await libraryPaths();
  if (!paths || !PLAIN_NODE.test(process.execPath)) return undefined;
  const heap = await heapFor(size);
  return inTurn(signal, async () => {
    signal.throwIfAborted();
    const reader = takeIdle(heap) ?? (await start(paths, heap, signal));
    const coming = reader && nextMessage(reader.child, signal);
    reader?.child.send(question);
    const answer = (await coming) as Answer | undefined;
    signal.throwIfAborted();
    if (!reader) return undefined;
    if (answer && "book" in answer) keep(reader);
    else reader.child.kill("SIGKILL");
    return answer ?? { lacks: "memory" };
  });
}
