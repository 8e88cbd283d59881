// Files, command lines and calls as release 2 had them.
import { checkRelease } from './frozen/check';

checkRelease('release-2');
