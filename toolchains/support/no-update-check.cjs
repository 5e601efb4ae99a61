// `next dev` asks the registry for its latest version, and has no setting that stops it. Nothing that is tested here
// needs another host, so `fetch` refuses them all without a look-up.
const { fetch } = globalThis;

globalThis.fetch = async (input, ...rest) => {
  const { protocol, hostname } = new URL(input.url ?? input);
  if (protocol.startsWith("http") && hostname !== "127.0.0.1")
    throw new TypeError(`${hostname} is not loopback`);
  return fetch(input, ...rest);
};
