import { partsOf, type Part } from '@renderer/shell/part';
import { DEPLOY_PARTS, useDeploy } from './store';

export function deployParts(): Part[] {
  return partsOf('deploy', useDeploy(), 'tab', DEPLOY_PARTS);
}
