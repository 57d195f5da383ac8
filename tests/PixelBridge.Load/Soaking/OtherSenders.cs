namespace PixelBridge.Load.Soaking;

/// <summary>
/// For five seconds in ten, a new backup sends to the show's universes, and Art-Net to those and the spare output. Every other backup
/// says goodbye.
/// </summary>
internal sealed class OtherSenders(Sender sender, BridgeApi api) : IActivity
{
    private const int RoundsInVisit = 200;
    private const int LastStep = 100;

    private int _visits;
    private int _heard;

    public TimeSpan Period => TimeSpan.FromMilliseconds(50);

    public async Task ActAsync(int round)
    {
        var (visit, step) = Math.DivRem(round, RoundsInVisit);
        if (step > LastStep)
        {
            return;
        }

        var backup = $"backup {visit}";
        var options = step == LastStep && visit % 2 == 0 ? Packets.Terminated : 0;
        for (var universe = 1; universe <= Rig.Universes; universe++)
        {
            sender.Send(Sender.Sacn, Packets.SacnData(universe, [255, 255, 255], step, backup, priority: 50, options: options));
            sender.Send(Sender.ArtNet, Packets.ArtDmx(universe == 1 ? Rig.SpareUniverse : universe, [(byte)step, 255, 255, 0]));
        }

        if (step == LastStep / 2)
        {
            _visits++;
            _heard += await AreHeardAsync(backup) ? 1 : 0;
        }
    }

    public Task<Row> ReportAsync() =>
        Task.FromResult(new Row("Visits of other senders heard", $"{_heard} of {_visits}", _heard == _visits));

    private async Task<bool> AreHeardAsync(string backup)
    {
        var status = await api.StatusAsync();
        var isListed = status["senders"]!.AsArray().Any(each => (string?)each!["name"] == backup);
        return isListed && (string?)status["outputs"]![Rig.SpareOutput]!["state"] == "live";
    }
}
