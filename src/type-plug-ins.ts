// What types need, wired in from above. `data-object/types` stops here, so its bundles hold nothing that only classes use.
import './values/types.js';
import { plugIns } from './framework/model/plug-ins.js';
import { classTransformer } from './interop/class-transformer/plug-in.js';
import { Dto, isDto } from './interop/class-validator/dto.js';
import { classValidator } from './interop/class-validator/plug-in.js';
import { foreignClassTypes } from './types/to-constraint.js';

foreignClassTypes.push((cls) => (isDto(cls) ? new Dto(cls) : undefined));
plugIns.push(classValidator, classTransformer);
