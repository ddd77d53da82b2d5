// What every entry with classes needs, wired in from above: the floors below know none of it.
import './type-plug-ins.js';
import { planOf } from './framework/construct/plan.js';
import { review } from './framework/convert/issues-of.js';
import { plugIns } from './framework/model/plug-ins.js';
import { nest } from './interop/nest/plug-in.js';
import { plans } from './interop/plans.js';
import { tsyringe } from './interop/tsyringe/plug-in.js';
import { typeorm } from './interop/typeorm/plug-in.js';

plans.of = planOf;
plans.review = review;
plugIns.push(nest, tsyringe, typeorm);
