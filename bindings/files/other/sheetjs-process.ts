// Processes in which SheetJS reads a file. Only a process bounds its memory: a thread whose array outgrows
// `resourceLimits` takes the whole of Node down with it.
import type { ChildProcess } from "node:child_process";
import { nodeModule } from "../node.js";
import { type Answer, type Question, SCRIPT } from "./sheetjs-script.js";
import { Turns } from "./turns.js";

/** In megabytes. Only a process with no more than this is kept for the next file. */
export const SMALL_HEAP = 256;
/** Milliseconds for which it is kept, as starting one takes longer than most files do. */
const IDLE_TIME = 10_000;
/** Electron, and an application that is built into one executable, would start themselves again. */
const PLAIN_NODE = /(^|[\\/])node(js)?[\d.-]*(\.exe)?$/i;

const [smallFiles, largeFiles] = [new Turns(2), new Turns(1)];
const idle = new Map<ChildProcess, NodeJS.Timeout>();

/** Undefined in a bundle that has no SheetJS installed beside it. */
async function libraryPaths(): Promise<string[] | undefined> {
  try {
    const modules = await nodeModule("node:module");
    // A bundle of CommonJS has an empty `import.meta`.
    const finder = modules?.createRequire(import.meta.url ?? __filename);
    return finder && ["@e965/xlsx", "@e965/xlsx/dist/cpexcel"].map((name) => finder.resolve(name));
  } catch {
    return undefined;
  }
}

/** The process's next message, or undefined if it ends or the signal comes first. */
function nextMessage(child: ChildProcess, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    const settle = (message?: unknown): void => {
      child.off("message", settle).off("exit", fail).off("error", fail);
      signal.removeEventListener("abort", fail);
      resolve(message);
    };
    const fail = (): void => settle();
    child.on("message", settle).on("exit", fail).on("error", fail);
    signal.addEventListener("abort", fail);
    if (signal.aborted) fail();
  });
}

/** Waits for the end, so that the memory is free for the next file, and a thread that stops leaves no zombie. */
async function end(child: ChildProcess): Promise<void> {
  // Without an id, it never started.
  if (child.pid && child.kill("SIGKILL")) await new Promise((resolve) => child.once("exit", resolve));
}

async function start(paths: string[], heap: number, signal: AbortSignal): Promise<ChildProcess | undefined> {
  const processes = (await nodeModule("node:child_process")) as typeof import("node:child_process");
  let child: ChildProcess;
  try {
    child = processes.spawn(process.execPath, [`--max-old-space-size=${heap}`, "-e", SCRIPT, ...paths], {
      // The application's debugger, loaders and size of heap are not for this process.
      env: { ...process.env, NODE_OPTIONS: "" },
      stdio: ["pipe", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      windowsHide: true,
    });
  } catch {
    // Node's permissions forbid it.
    return undefined;
  }
  child.on("error", () => wake(child)).on("exit", () => wake(child));
  return (await nextMessage(child, signal)) ? child : void (await end(child));
}

/** It does not keep the application running, and ends with it. */
function keep(child: ChildProcess): void {
  const timer = setTimeout(() => end(wake(child)), IDLE_TIME);
  // A test's environment may have a browser's timers.
  timer.unref?.();
  child.unref();
  child.channel?.unref();
  idle.set(child, timer);
}

function wake(child: ChildProcess): ChildProcess {
  clearTimeout(idle.get(child));
  idle.delete(child);
  child.ref();
  child.channel?.ref();
  return child;
}

/** `heap` is in megabytes. Gives undefined where no process can be had, and "exhausted" if it ends without an answer. */
export async function askProcess(
  question: Question,
  heap: number,
  signal: AbortSignal,
): Promise<Answer | "exhausted" | undefined> {
  const paths = await libraryPaths();
  if (!paths || !PLAIN_NODE.test(process.execPath)) return undefined;
  const isSmall = heap <= SMALL_HEAP;
  // Nothing would collect the process of a thread that has been stopped.
  const mayKeep = isSmall && (await nodeModule("node:worker_threads"))?.isMainThread;
  return (isSmall ? smallFiles : largeFiles).take(signal, async () => {
    const [kept] = mayKeep ? idle.keys() : [];
    const child = kept ? wake(kept) : await start(paths, heap, signal);
    if (!child) return void signal.throwIfAborted();
    const coming = nextMessage(child, signal);
    child.send(question);
    const answer = (await coming) as Answer | undefined;
    if (answer && mayKeep) keep(child);
    else await end(child);
    signal.throwIfAborted();
    return answer ?? "exhausted";
  });
}
