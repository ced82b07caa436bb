import fs from "node:fs";

import Ajv from "ajv";

const schema = JSON.parse(fs.readFileSync(new URL("../../docs/report.schema.json", import.meta.url), "utf8"));

export const validate = new Ajv({ strictTypes: false }).compile(schema);
