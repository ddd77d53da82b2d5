// Writes far more than a pipe holds, and exits at once.
import { Cli, Command } from 'data-object/cli';

@Cli
class Flood extends Command {
  override main() {
    setInterval(() => {}, 1000);
    for (let line = 0; line < 5000; line++) console.log('x'.repeat(999));
    this.exit(3);
  }
}

void Flood.run();
