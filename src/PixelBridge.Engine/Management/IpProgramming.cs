using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Network;
using PixelBridge.Protocols.ArtNet;

namespace PixelBridge.Engine.Management;

/// <summary>Carries out ArtIpProg, one change at a time. For the discovery thread, which it never makes wait.</summary>
/// <param name="service">Null where this machine has none.</param>
internal sealed class IpProgramming(IAddressService? service, SettingsStore store, IReplySender sender, TimeProvider clock)
{
    private static readonly TimeSpan FollowEvery = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan FindingLasts = TimeSpan.FromMinutes(10);

    // Each change that is kept writes to the boot partition.
    private readonly TokenBucket _changes = new(clock, burst: 8, TimeSpan.FromMinutes(1));
    private readonly ExpiringFindings _failure = new(clock);
    private AddressTrial? _trial;

    // Some consoles set the address, the mask and the gateway with a packet each. The later ones wait for the trial of the first.
    private ArtIpProg? _next;

    /// <summary>Why the last change did not happen. Any thread may ask.</summary>
    public IReadOnlyList<Finding> Findings => _failure.Current;

    /// <summary>How soon to call <see cref="Follow"/>, or null if not before the next request.</summary>
    public TimeSpan? NextIn => _trial is null ? null : FollowEvery;

    public static byte[] Reply(ReplyPath path, int port) =>
        new ArtIpProgReply(path.From.Value, path.From.Mask, path.Link.Gateway, path.From.IsLeased, (ushort)port).ToBytes();

    /// <summary>Call it for every Art-Net request, since any can show that a change works.</summary>
    public void Hear(Origin asker, ReplyPath path) => _trial?.Hear(asker, path, asksForTheSame: false);

    /// <returns>Whether to reply now. Otherwise <see cref="Follow"/> says when.</returns>
    public bool Receive(ArtIpProg request, Origin asker, ReplyPath path)
    {
        if (request.IsEnquiry)
        {
            return true;
        }

        if (WhyForbidden(path) is var (cause, cure))
        {
            Refuse(asker, cause, cure);
            return true;
        }

        return _trial is null ? !Begin(request, asker, path) : ReceiveDuring(_trial, request, asker, path);
    }

    /// <returns>The console whose reply has become due, if any.</returns>
    public Origin? Follow()
    {
        if (_trial is not { } trial)
        {
            return null;
        }

        var path = sender.PathTo(trial.Console);
        if (trial.TakeReply(path) is { } console)
        {
            return console;
        }

        if (trial.Refusal is null && !trial.IsKept && !trial.HasRunOut)
        {
            return null;
        }

        var next = _next;
        _next = null;
        _trial = null;
        if (trial.Refusal is { } refusal)
        {
            Refuse(trial.Console, $"the card did not take {trial.Setup}.", refusal);
        }
        else if (!trial.IsInForce(path))
        {
            ReportUndone(trial);
        }
        else if (next is { } request && path is not null)
        {
            var asker = trial.Console with { SentTo = path.From.Value };
            return Begin(request, asker, path) ? null : asker;
        }

        return null;
    }

    private static ArtIpProg Combine(ArtIpProg earlier, ArtIpProg later)
    {
        if (later.WantsDhcp || later.WantsDefaults)
        {
            return later;
        }

        return new(Address: later.Address ?? earlier.Address, Mask: later.Mask ?? earlier.Mask, Gateway: later.Gateway ?? earlier.Gateway);
    }

    private (string Cause, string Cure)? WhyForbidden(ReplyPath path)
    {
        if (service is null)
        {
            return ("only a bridge on a PixelBridge card can change its address.", "Set the address with the system's own tools.");
        }

        if (!store.Plan.Settings.Inputs.ArtNet.AllowIpProgramming)
        {
            return ("consoles may not.", "Set the address on the Card tab, or set Inputs:ArtNet:AllowIpProgramming to true.");
        }

        if (path.WasBroadcast)
        {
            return ("it was broadcast, which would set every node alike.", "Have the console send ArtIpProg to this bridge's address.");
        }

        return null;
    }

    /// <returns>Whether a trial began.</returns>
    private bool Begin(ArtIpProg request, Origin asker, ReplyPath path)
    {
        var setup = IpSetup.Asked(request, path);
        if (setup == IpSetup.Of(path))
        {
            return false;
        }

        if (!_changes.TryTake())
        {
            Refuse(asker, "too many changes have come in a short time.", "Try again in a minute.");
            return false;
        }

        _failure.EndAll();
        _trial = new AddressTrial(setup, asker, path, service!, clock);
        return true;
    }

    /// <returns>Whether to reply now.</returns>
    private bool ReceiveDuring(AddressTrial trial, ArtIpProg request, Origin asker, ReplyPath path)
    {
        if (IpSetup.Asked(request, path) == trial.Setup)
        {
            trial.Hear(asker, path, asksForTheSame: true);
            return trial.HasReplied;
        }

        if (asker.Address == trial.Console.Address && asker.InterfaceIndex == trial.Console.InterfaceIndex)
        {
            _next = Combine(_next ?? default, request);
            return false;
        }

        Refuse(asker, "another console's change is on trial.", "Try again in two minutes.");
        return true;
    }

    private void Refuse(Origin console, string cause, string cure) => Report(
        new("ip-programming-refused", Severity.Warning, $"{console.ToAddress()} asked to set this bridge's IP address, but {cause}", cure));

    private void ReportUndone(AddressTrial trial) => Report(new(
        "ip-programming-undone",
        Severity.Warning,
        $"{trial.Console.ToAddress()} set this bridge to {trial.Setup}. The change was not confirmed, so it was undone.",
        "Choose an address in the console's subnet, and have the console poll within two minutes. Or keep the change on the Card tab."));

    private void Report(Finding finding)
    {
        _failure.EndAll();
        _failure.Raise(finding, FindingLasts);
    }
}
