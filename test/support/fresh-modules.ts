// Test files share a process, so that libraries load once. Each still gets its own copy of Runcard's modules and their caches.
import { vi } from 'vitest';

vi.resetModules();
