// What every entry needs, wired in from above: the floors below know none of it.
import { Dto, isDto } from './interop/class-validator/dto.js';
import { constraintOfClass, foreignClassTypes } from './types/to-constraint.js';
import './values/types.js';

foreignClassTypes.push((cls) => (isDto(cls) ? new Dto(cls, constraintOfClass) : undefined));
