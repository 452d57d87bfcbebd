// The page that is there before the dashboard, and again if that fails. Its markup is in index.html.

const DOWNLOAD_SHARE = 0.7; // of the bar; the rest is for starting Python

export class Welcome {
  private readonly root = document.getElementById("welcome") as HTMLElement;
  private readonly bar = document.getElementById("progress") as HTMLProgressElement;
  private readonly status = document.getElementById("status") as HTMLElement;
  private received = 0;
  private stage = { text: "Starting Python…", share: 0 };
  private hasFailed = false;

  constructor(private readonly totalBytes: number) {
    this.bar.hidden = false;
    this.draw();
  }

  addBytes(count: number): void {
    this.received += count;
    this.draw();
  }

  reach(text: string, share: number): void {
    this.stage = { text, share };
    this.draw();
  }

  fail(text: string): void {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.status.textContent = text;
    [this.root.hidden, this.bar.hidden] = [false, true];
    const retry = document.getElementById("retry") as HTMLElement;
    retry.hidden = false;
    retry.focus();
  }

  leave(): void {
    this.root.hidden = !this.hasFailed;
  }

  private draw(): void {
    if (this.hasFailed) return;
    const megabytes = (bytes: number) => (bytes / 1e6).toFixed(1);
    const { received, totalBytes, stage } = this;
    this.bar.value = (DOWNLOAD_SHARE * received) / totalBytes + (1 - DOWNLOAD_SHARE) * stage.share;
    this.status.textContent =
      received < totalBytes ? `Downloading: ${megabytes(received)} of ${megabytes(totalBytes)} MB` : stage.text;
  }
}
