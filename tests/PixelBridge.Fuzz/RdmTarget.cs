using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Looks;
using PixelBridge.Engine.Management.Rdm;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Runtime;
using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Engine.Shows.Recording;
using PixelBridge.Engine.Status;
using PixelBridge.Pixels;
using PixelBridge.Protocols;
using PixelBridge.Protocols.ArtNet;
using PixelBridge.Protocols.Rdm;
using static PixelBridge.Fuzz.Target;

namespace PixelBridge.Fuzz;

/// <summary>
/// Gives each input to the RDM readers as a packet. Few of those have a good checksum, so it is also read as a script: an output,
/// GET or SET, a PID, a length and data, again and again. Each must get a well-formed answer, and no UID may change.
/// </summary>
internal static class RdmTarget
{
    private const int StepHeaderBytes = 4;
    private const int MostSteps = 16;

    private static readonly Lazy<SettingsStore> Store = new(LoadSettings);

    public static Target Responder => new(["PixelBridge.Protocols", "PixelBridge.Engine"], Run, () =>
    [
        RdmPackets.TodRequest(0, 1, 2), RdmPackets.TodFlush(1), RdmPackets.Request(1, "FFFF:FFFFFFFF", RdmPackets.Set, 0x00F0, [0, 9]),
        [1, 0x00, 0xF0, 2, 0, 99, 0, 0x00, 0x60, 0, 3, 0x00, 0xF0, 2, 1, 0], [1, 0x00, 0xE0, 1, 3, 2, 0x00, 0xE1, 1, 9],
        [1, 0x80, 0x00, 6, .. "SK6812"u8, 1, 0x80, 0x02, 3, .. "GRB"u8, 1, 0x80, 0x01, 4, 0, 0, 1, 0, 3, 0x00, 0x82, 1, 65],
        [0, 0x02, 0x00, 1, 0, 0, 0x02, 0x01, 1, 0, 1, 0x10, 0x00, 1, 1, 0, 0x00, 0x51, 2, 0x80, 0],
    ]);

    private static void Run(byte[] input)
    {
        var clock = new FakeTimeProvider();
        var plan = Store.Value.Plan;

        // Nothing maintains the handler, so nothing is saved.
        var rdm = new RdmHandler(new IdleBridge(plan), Store.Value, new(() => 40, new EventLog(clock)), clock);
        foreach (var opcode in (ArtNetOpcode[])[ArtNetOpcode.TodRequest, ArtNetOpcode.TodControl, ArtNetOpcode.Rdm])
        {
            Require(rdm.Receive(opcode, input, IPAddress.Loopback).Count <= 32);
        }

        var rest = input;
        for (var step = 0; step < MostSteps && rest.Length >= StepHeaderBytes; step++)
        {
            var uid = plan.Outputs[(rest[0] >> 1) & 1].RdmUid!.Value;
            var commandClass = rest[0] % 2 == 0 ? RdmPackets.Get : RdmPackets.Set;
            var data = rest.Skip(StepHeaderBytes).Take(rest[3] % 232).ToArray();
            var request = RdmPackets.Request(1, $"{uid}", commandClass, pid: (rest[1] << 8) | rest[2], data);
            var reply = rdm.Receive(ArtNetOpcode.Rdm, request, IPAddress.Loopback).Single();
            Require(ArtRdm.TryRead(reply, out var response) == Rejection.None && response!.Request.Source == uid);
            rest = rest[(StepHeaderBytes + data.Length)..];
        }
    }

    private static SettingsStore LoadSettings()
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, """
            { "PixelBridge": { "Inputs": { "ArtNet": { "AllowProgramming": true } }, "Outputs": [
              { "Device": "virtual", "Chip": "SK9822", "Pixels": 10, "Universe": 1, "MasterDimmer": { "Universe": 1, "Channel": 400 } },
              { "Device": "virtual", "Chip": "SK6812", "Pixels": 8, "Universe": 1, "Channel": 50,
                "Segments": [{ "Pixels": 4 }, { "Pixels": 4, "Channel": 200, "ColorOrder": "GRBW" }] }] } }
            """);
        var store = new SettingsStore(path, Machine.For(Board.Pi5), NullLogger.Instance, new ConfigurationBuilder().Build());
        Require(store.Load());
        File.Delete(path);
        File.Delete(Path.ChangeExtension(path, "good.json"));
        return store;
    }

    private sealed class IdleBridge(BridgePlan plan) : IBridge
    {
        public BridgePlan Plan => plan;

        public IShowRecorder Recorder => throw new NotSupportedException();

        public bool IsHealthy => true;

        public IShowPlayer Player => throw new NotSupportedException();

        public BridgeStatus Snapshot() =>
            new() { Outputs = [.. plan.Outputs.Select(each => new OutputStatus { Index = each.Index, Name = each.Name })] };

        public DecodedFrame? ReadPixels(int output) => null;

        public string? Override(int? output, LookOverride? look) => null;

        // RDM has no business with the rest.
        public byte[]? ReadLevels(int universe) => throw new NotSupportedException();

        public void EndPattern(int? output) => throw new NotSupportedException();

        public void SetGrandMaster(int percent) => throw new NotSupportedException();

        public bool RecordScene() => throw new NotSupportedException();

        public void CancelMerge(int universe) => throw new NotSupportedException();

        public void Clear(int universe) => throw new NotSupportedException();
    }
}
