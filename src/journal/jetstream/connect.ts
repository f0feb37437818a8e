import {
  AuthorizationError,
  connect,
  credsAuthenticator,
  type NatsConnection,
  type NodeConnectionOptions,
} from "@nats-io/transport-node";
import { JournalError } from "../journal.ts";
import { JournalUnavailableError } from "./errors.ts";
import { describeAddress, type JetStreamSettings } from "./settings.ts";

const NETWORK_FAULT = /refused|timeout|timed out|ECONN|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|ETIMEDOUT|EPIPE|closed/i;

/** Once it is made, the connection mends itself for as long as it is open. */
export async function connectToNats(settings: JetStreamSettings, name: string): Promise<NatsConnection> {
  try {
    return await connect(optionsOf(settings, name));
  } catch (error) {
    const address = describeAddress(settings);
    const cause = (error as Error | undefined)?.message || "the connection was closed";
    if (error instanceof AuthorizationError) {
      throw new JournalError(`NATS at ${address} refused the credentials: ${cause}.`);
    }
    if (NETWORK_FAULT.test(cause)) throw new JournalUnavailableError(`NATS at ${address} cannot be reached: ${cause}.`);
    throw new JournalError(`NATS at ${address} cannot be used: ${cause}.`);
  }
}

function optionsOf(settings: JetStreamSettings, name: string): NodeConnectionOptions {
  const { servers, user, password, token, creds, tls } = settings;
  return {
    name,
    servers: [...servers],
    ...(user ? { user, pass: password } : { token }),
    ...(creds && { authenticator: credsAuthenticator(Buffer.from(creds)) }),
    ...(tls && { tls: { ca: tls.authority, cert: tls.certificate, key: tls.key } }),
    timeout: 3000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    reconnectJitter: 50,
    reconnectJitterTLS: 50,
    ignoreAuthErrorAbort: true,
    // A server that has frozen or lost power closes no socket.
    pingInterval: 1000,
    maxPingOut: 2,
    noAsyncTraces: true,
  };
}
