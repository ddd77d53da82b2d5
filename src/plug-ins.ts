// What every entry needs, wired in from above: the floors below know none of it.
import './values/types.js';
import { plugIns } from './framework/model/plug-ins.js';
import { classTransformer } from './interop/class-transformer/plug-in.js';
import { Dto, isDto } from './interop/class-validator/dto.js';
import { classValidator } from './interop/class-validator/plug-in.js';
import { nest } from './interop/nest/plug-in.js';
import { tsyringe } from './interop/tsyringe/plug-in.js';
import { typeorm } from './interop/typeorm/plug-in.js';
import { foreignClassTypes } from './types/to-constraint.js';

foreignClassTypes.push((cls) => (isDto(cls) ? new Dto(cls) : undefined));
plugIns.push(classValidator, classTransformer, nest, tsyringe, typeorm);
