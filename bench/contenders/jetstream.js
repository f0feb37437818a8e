// fixgate on a cluster of three NATS servers, which share this machine with it.
import { GatewayProcess } from "../../test/support/gateway-process.js";
import { startNats } from "../../test/support/nats-cluster.js";
import { untilStandby } from "../../test/system/jetstream/venue.js";
import { firm, fixgateFsync, scratch } from "./index.js";

export const STREAM = "bench";

const onJetStream = (id, name, hasStandby) => ({
  id,
  name,
  async start() {
    const cluster = await startNats({ parentFolder: scratch() });
    const flags = ["--journal", cluster.address(STREAM)];
    let leader, standby;
    async function stop() {
      await standby?.remove();
      await leader?.stop();
      await cluster.stop();
    }
    try {
      leader = await fixgateFsync.start({ durability: null, flags });
      if (hasStandby) {
        standby = new GatewayProcess({ flags, firms: { firms: [firm("LOAD1")] }, parentFolder: scratch() });
        await standby.launch();
        await untilStandby(standby);
      }
      return { ...leader, cluster, standby, stop };
    } catch (error) {
      await stop();
      throw error;
    }
  },
});

export const jetStreamAlone = onJetStream("fixgate-jetstream", "fixgate, JetStream", false);
export const jetStreamWithStandby = onJetStream("fixgate-standby", "fixgate, JetStream and a standby", true);
