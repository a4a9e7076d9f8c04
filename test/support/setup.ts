import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeScratch, useCleanEnvironment } from '../../fixtures/sandbox';
import { placeOf } from './tools';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221) });
useCleanEnvironment();
process.env.PATH = `${placeOf('nu')}:${process.env.PATH}`;
afterAll(removeScratch);
