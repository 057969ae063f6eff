// A plain file server on the loopback address.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

export interface Server {
  url: string;
  /** The paths that have been asked for. */
  requests: string[];
  close(): void;
}

/** Port 0 takes any that is free. */
export async function serve(
  folder: string,
  port = 0,
  headers: Record<string, string> = {},
): Promise<Server> {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const path = (request.url ?? "/").replace(/\?.*/, "");
    requests.push(path);
    const file = join(
      folder,
      normalize(`/${path.endsWith("/") ? `${path}index.html` : path}`),
    );
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    readFile(file).then(
      (content) =>
        response
          .writeHead(200, { "Content-Type": type, ...headers })
          .end(content),
      () => response.writeHead(404).end("Not found"),
    );
  });
  await new Promise<void>((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", resolve),
  );
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    requests,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
