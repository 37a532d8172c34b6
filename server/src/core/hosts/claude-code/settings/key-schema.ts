import { own, type Path } from '../../../json-value';
import { metaOf, unwrap, type Meta, type Schema } from '../../../schema/meta';
import { settingSchema } from '../catalog/settings';

function memberSchema(schema: Schema | undefined, key: string): Schema | undefined {
  const def = schema && unwrap(schema)._zod.def;
  if (def?.type === 'object') return own(def.shape, key);
  if (def?.type === 'pipe') return memberSchema(def.in, key);
  if (def?.type === 'union') return def.options.map((option) => memberSchema(option, key)).find(Boolean);
  return def?.type === 'record' ? def.valueType : undefined;
}

/** What the catalog says of the key at a path; nothing for a key that it lacks. */
export function metaAt([top, ...rest]: Path): Meta {
  const schema = rest.map(String).reduce(memberSchema, settingSchema(String(top)));
  return schema ? metaOf(schema) : {};
}
