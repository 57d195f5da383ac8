using System.Net;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Shows.Control;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Tests.Network;

namespace PixelBridge.Engine.Tests.Shows.Control;

/// <summary>A <see cref="Stage"/> at 192.0.2.2 with its show control, which notes what the player is told and what is sent.</summary>
internal sealed class ControlledBridge : IShowPlayer, IAnnouncer
{
    private readonly ShowControl _control;
    private TimeSpan _due;

    public ControlledBridge(string playback = "", string inputs = "")
    {
        Stage = new Stage(Stage.Strip(100), inputs, more: Keys(playback));
        _control = new ShowControl(this, () => Stage.Running.Plan, number => Stage.Running.Patch.Find(number), this, Stage.Clock);
        Stage.Dispatcher.ShowCommands = _control;
    }

    public Stage Stage { get; }

    public Link Cable { get; set; } = LinkTests.Up(1, "eth0", "192.0.2.2/24");

    public List<string> Told { get; } = [];

    public List<(string To, byte[] Bytes)> Sent { get; } = [];

    public IEnumerable<string> Findings => _control.Findings.Select(finding => $"{finding.Id}: {finding.Message}");

    public NowPlaying? NowPlaying => null;

    public void Apply(string playback = "", string inputs = "") => Stage.Apply(Stage.Strip(100), inputs, Keys(playback));

    /// <param name="frame">What a console sends every 25 ms meanwhile.</param>
    public void Wait(double milliseconds, Action? frame = null) => Stage.Play(milliseconds, () =>
    {
        frame?.Invoke();
        if (Stage.Now >= _due)
        {
            _due = Stage.Now + _control.Maintain();
        }
    });

    public void Play(string name, bool? loop, ShowStarter starter) => Told.Add($"play {name} by {starter}");

    public void Stop() => Told.Add("stop");

    public void Prepare(string file) => Told.Add($"prepare {file}");

    public void Follow(string file, ShowPosition position, TimeSpan at) =>
        Told.Add($"follow {file} at {position.Frame}, {position.Elapsed.TotalMilliseconds} ms, "
            + $"{(Stage.Now - at).TotalMilliseconds} ms ago");

    public void StopFollowing(TimeSpan hold) => Told.Add($"end after {hold.TotalMilliseconds} ms");

    public ReplyPath? PathTo(Origin asker) => ReplyPath.Find([Cable], asker);

    public IEnumerable<ReplyPath> PathsToGroup(Protocol protocol, IPAddress address) =>
        Cable.IsUp ? [new ReplyPath(Cable, Cable.IPv4[0], new IPEndPoint(address, 32320), WasBroadcast: true)] : [];

    public void Send(Protocol protocol, ReadOnlySpan<byte> datagram, ReplyPath path) => Sent.Add(($"{path.To}", datagram.ToArray()));

    private static string Keys(string playback) => $$""" "Name": "truss", "Playback": { {{playback}} } """;
}
