namespace PixelBridge.Load.Soaking;

/// <summary>5,000 packets a second that change no pixel: noise, strangers' universes, cut packets, polls and DDP past the end.</summary>
internal sealed class Rubbish(Sender sender, BridgeApi api) : IActivity
{
    private const int Batches = 10;
    private const int PacketsInBatch = 5;

    private readonly Random _dice = new(1);
    private long _sent;

    public TimeSpan Period => TimeSpan.FromMilliseconds(10);

    public Task ActAsync(int round)
    {
        for (var batch = 0; batch < Batches; batch++)
        {
            var noise = new byte[_dice.Next(1400)];
            _dice.NextBytes(noise);
            sender.Send(_dice.GetItems([Sender.Ddp, Sender.Sacn, Sender.ArtNet], 1)[0], noise);
            sender.Send(Sender.Sacn, Packets.SacnData(_dice.Next(200, 64000), [1, 2, 3], 0, $"stranger {_dice.Next()}"));
            sender.Send(Sender.Sacn, Packets.SacnData(1, [1, 2, 3], 0, "cut short", priority: 200)[.._dice.Next(126)]);
            sender.Send(Sender.ArtNet, batch == 0 ? Packets.ArtPoll() : Packets.ArtDmx(1, [1, 2, 3])[.._dice.Next(18)]);
            sender.Send(Sender.Ddp, Packets.Ddp(_dice.Next(100_000, int.MaxValue), noise, push: true));
            _sent += PacketsInBatch;
        }

        return Task.CompletedTask;
    }

    // The noise and the cut packets are over half of all, and the bridge can only set them aside.
    public async Task<Row> ReportAsync()
    {
        var setAside = await api.MetricAsync("packets_rejected_total");
        return new Row("Rubbish packets", $"{_sent:N0}, of which {setAside:N0} were set aside", setAside >= _sent / 2.0);
    }
}
