// Stands for a long snapshot. It tells a socket its pid and its parent's, and that socket closes when this process ends.
import { connect } from "node:net";

connect(Number(process.argv[2]), "127.0.0.1").write(JSON.stringify([process.pid, process.ppid]));
setTimeout(() => process.exit(1), 120_000);
