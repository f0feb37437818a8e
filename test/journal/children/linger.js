// Stands for a long snapshot. It tells a socket its pid, and that socket closes when this process ends.
import { connect } from "node:net";

connect(Number(process.argv[2]), "127.0.0.1").write(String(process.pid));
setTimeout(() => process.exit(1), 120_000);
