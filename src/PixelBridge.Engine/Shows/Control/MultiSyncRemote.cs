using System.Net;
using System.Text;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Protocols;
using PixelBridge.Protocols.MultiSync;

namespace PixelBridge.Engine.Shows.Control;

/// <summary>Has our player do what an FPP player does. It follows one at a time, or two would pull the show to and fro.</summary>
internal sealed class MultiSyncRemote(IShowPlayer player, Action<Finding> report)
{
    // Three syncs of a show with 10 frames a second.
    private static readonly TimeSpan LeaderTimeout = TimeSpan.FromSeconds(3);

    // Five frames of 40 ms. The next song of a playlist starts within that, and so joins without a blink.
    private static readonly TimeSpan HoldAfterStop = TimeSpan.FromMilliseconds(200);

    // A player with a cable and Wi-Fi says everything from two addresses, a few syncs apart at worst. Syncs are 10 frames apart.
    private const int MostFramesBetweenCopies = 40;

    private Leader? _leader;

    public void Receive(in SyncPacket sync, IPAddress from, TimeSpan at)
    {
        var file = Encoding.UTF8.GetString(sync.FileName);
        if (LeaderOtherThan(from, at) is { } leader)
        {
            var isCopy = file == leader.File && Math.Abs(sync.Frame - leader.Frame) <= MostFramesBetweenCopies;
            if (sync.Action == SyncAction.Sync && !isCopy)
            {
                report(TwoPlayers(leader.Address, from));
            }
        }
        else if (ShowName.Objection(file) is { } objection)
        {
            report(WrongName(from, TextField.Read(sync.FileName), objection));
        }
        else
        {
            Obey(sync, file, from, at);
        }
    }

    public void Blank(IPAddress from, TimeSpan at)
    {
        if (LeaderOtherThan(from, at) is null)
        {
            StopFollowing(TimeSpan.Zero);
        }
    }

    /// <summary>For when MultiSync is switched off, since no stop can be heard any more.</summary>
    public void Leave()
    {
        if (_leader is not null)
        {
            StopFollowing(TimeSpan.Zero);
        }
    }

    private static Finding TwoPlayers(IPAddress followed, IPAddress other) => new(
        "multisync-two-players",
        Severity.Warning,
        $"Two players send MultiSync at once. The bridge follows {followed}, and ignores {other}.",
        "Switch off Send MultiSync Packets on one of them, or have each send only to its own remotes.");

    private static Finding WrongName(IPAddress from, string name, string objection) => new(
        "multisync-wrong-name",
        Severity.Warning,
        $"The player at {from} plays {Suggestion.Quote(name)}, which no stored show can be called.",
        $"{objection} The player and the bridge need it under the same name.");

    private Leader? LeaderOtherThan(IPAddress address, TimeSpan at) =>
        _leader is { } leader && !leader.Address.Equals(address) && at - leader.HeardAt < LeaderTimeout ? leader : null;

    private void Obey(in SyncPacket sync, string file, IPAddress from, TimeSpan at)
    {
        switch (sync.Action)
        {
            case SyncAction.Open:
                player.Prepare(file);
                break;
            case SyncAction.Start or SyncAction.Sync:
                _leader = new Leader(from, file, sync.Frame, at);
                player.Follow(file, new ShowPosition(sync.Elapsed, sync.Frame), at);
                break;
            case SyncAction.Stop when file == _leader?.File:
                StopFollowing(HoldAfterStop);
                break;
        }
    }

    private void StopFollowing(TimeSpan hold)
    {
        _leader = null;
        player.StopFollowing(hold);
    }

    /// <summary>The player that is being followed, as of its last start or sync.</summary>
    private sealed record Leader(IPAddress Address, string File, long Frame, TimeSpan HeardAt);
}
