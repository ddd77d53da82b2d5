import type { AnyClass } from '../../support/objects.js';
import { importedStock } from './common.js';
import { watchForms } from './forms.js';
import { link } from './link.js';
import { watchMappedTypes } from './mapped-watch.js';
import { Mapped } from './mapped.js';
import { prepareRoutes } from './routes.js';
import { adaptSerializer, type StockSerializer } from './serializer.js';
import { adaptPipe, type StockPipe } from './stock-pipe.js';
import { answerSwagger } from './swagger/answers.js';

const adapted = new WeakSet<AnyClass>();

function adapt(stock: AnyClass): void {
  if (adapted.has(stock)) return;
  adapted.add(stock);
  const prototype = stock.prototype as StockPipe | StockSerializer;
  if ('toValidate' in prototype) adaptPipe(prototype);
  else adaptSerializer(prototype);
  answerSwagger();
  link.isAdapted = true;
}

/** Puts the adapter at the disposal of the watch in plug-in.ts. */
export function connect(): void {
  link.adapter = { adapt, route: prepareRoutes, watchMappedTypes, mapped: (cls) => new Mapped(cls) };
  watchForms();
  importedStock.forEach(adapt);
}
