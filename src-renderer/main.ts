import { mount } from 'svelte';
import type { LabClient } from '../src-shared/api/lab-api';
import { connectToHost } from '../src-shared/api/socket-client';
import App from './app/App.svelte';
import { Lab } from './state/lab';
import { language } from './state/language.svelte';
import EmptyState from './common/EmptyState.svelte';
import { messageOf } from './state/toasts.svelte';
import './theme.css';

declare global {
  interface Window {
    /** Set by Electron's preload. */
    lab?: LabClient;
  }
}

const client = window.lab ?? connectToHost(location.href);
const target = document.body;

try {
  mount(App, { target, props: { lab: new Lab(client, await client.call('getState')) } });
} catch (error) {
  const props = { title: language.text.app.couldNotStart, text: messageOf(error) };
  mount(EmptyState, { target, props });
}
