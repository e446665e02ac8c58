// Lets xbee-api read and build frames. Standard input: { mode, stream, payloads }, with bytes as hex.
// Standard output: { parsed, built }. A bad checksum is an unhandled error, and so ends the process.
const { XBeeAPI } = require("xbee-api");

const { mode, stream, payloads } = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
const api = new XBeeAPI({ api_mode: mode });
const hex = (bytes) => bytes.toString("hex").toUpperCase();
const parsed = [];
api.on("frame_object", (frame) => parsed.push(`${frame.type} ${frame.destination16 ?? "-"} ${hex(frame.data)}`));
api.parseRaw(Buffer.from(stream, "hex"));
const built = payloads.map((data) =>
  hex(api.buildFrame({ type: 1, id: 0, destination16: "7e11", options: 1, data: Buffer.from(data, "hex") })));
process.stdout.write(JSON.stringify({ parsed, built }));
