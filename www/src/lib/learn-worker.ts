// The entry point of the worker that learns. It does one job, and is then ended, which gives its memory back.

import bind from "arcmend:learner-bindings";
import type { Lesson, News } from "./learner.js";
import { node } from "./node.js";
import { messageOf } from "./protocol.js";
import type { LearningReport } from "./learning.js";

const TRAPPED =
  "arcmend ran out of memory or met a bug while learning; try it with fewer trees.";

// Node's message ports have the web's interface too.
const port = (node?.getBuiltinModule("node:worker_threads").parentPort ??
  globalThis) as unknown as MessagePort;
const send = (news: News) => port.postMessage(news);

async function learn({ module, pack, files }: Lesson): Promise<News> {
  const bindings = bind();
  await bindings({ module_or_path: module });
  const notices: string[] = [];
  const [learned, report] = bindings.learn(
    pack,
    files,
    (fraction) => send({ fraction }),
    (notice) => notices.push(notice),
  );
  return {
    learned: {
      pack: learned,
      report: { ...JSON.parse(report), notices } as LearningReport,
    },
  };
}

function failure(error: unknown): News {
  const isTrap = error instanceof WebAssembly.RuntimeError;
  const message = isTrap ? TRAPPED : messageOf(error);
  return { error: { ...(error as object), message } };
}

port.addEventListener("message", ({ data }: MessageEvent<Lesson>) => {
  void learn(data).catch(failure).then(send);
});
