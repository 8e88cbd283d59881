/** Erlang's loss formula: the share of calls that find all the servers busy. It is linear between whole servers. */
export function erlangLoss(servers: number, load: number): number {
  let loss = 1;
  for (let n = 1; n < servers + 1; n++) {
    const next = (load * loss) / (n + load * loss);
    loss = n <= servers ? next : loss + (servers + 1 - n) * (next - loss);
  }
  return loss;
}
