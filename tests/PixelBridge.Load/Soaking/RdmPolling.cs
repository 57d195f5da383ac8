using System.Net;
using System.Net.Sockets;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Load.Soaking;

/// <summary>A console that goes round the outputs. It asks for each one's table of devices, and then for three of its parameters.</summary>
internal sealed class RdmPolling : IActivity
{
    private const int TodData = 0x8100;
    private const int ArtRdm = 0x8300;
    private const int ArtRdmHeaderBytes = 24;
    private const int UidBytes = 6;

    private const int DeviceInfo = 0x0060;
    private const int SensorValue = 0x0201;
    private const int PixelCount = 0x8001;

    private const int StartCode = 0xCC;
    private const int Ack = 0;
    private const int GetResponse = 0x21;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private int _asked;
    private int _right;

    public TimeSpan Period => TimeSpan.FromMilliseconds(50);

    public async Task ActAsync(int round)
    {
        var (universe, pixels) = Rig.Patch[round % Rig.Patch.Length];

        // A socket for each round, so that a late answer is not taken for a later one.
        using var socket = new UdpClient();
        var table = await AskAsync(socket, RdmPackets.TodRequest(net: 0, (byte)universe));
        var uid = OnlyUidIn(table, universe);
        Count(uid is not null);
        if (uid is null)
        {
            return;
        }

        // The footprint is the output's part of its first universe, and the start address is 1.
        var info = await GetAsync(socket, universe, uid, DeviceInfo, []);
        Count(info.Length == 19 && ReadUInt16BigEndian(info.AsSpan(10)) == 3 * Show.Pixels && ReadUInt16BigEndian(info.AsSpan(14)) == 1);

        var count = await GetAsync(socket, universe, uid, PixelCount, []);
        Count(count.Length == sizeof(int) && ReadInt32BigEndian(count) == pixels);

        // Sensor 0 is the current, which even dark pixels draw.
        var sensor = await GetAsync(socket, universe, uid, SensorValue, [0]);
        Count(sensor is [0, ..] && sensor.Length == 9 && ReadInt16BigEndian(sensor.AsSpan(1)) > 0);
    }

    public Task<Row> ReportAsync() =>
        Task.FromResult(new Row("RDM requests answered rightly", $"{_right:N0} of {_asked:N0}", _right == _asked));

    /// <returns>Empty if no answer came.</returns>
    private static async Task<byte[]> AskAsync(UdpClient socket, byte[] request)
    {
        await socket.SendAsync(request, new IPEndPoint(IPAddress.Loopback, Sender.ArtNet));
        using var timeout = new CancellationTokenSource(Patience);
        try
        {
            return (await socket.ReceiveAsync(timeout.Token)).Buffer;
        }
        catch (OperationCanceledException)
        {
            return [];
        }
    }

    private static async Task<byte[]> GetAsync(UdpClient socket, int universe, byte[] uid, int pid, byte[] data)
    {
        var request = RdmPackets.Request(universe, Convert.ToHexString(uid).Insert(4, ":"), RdmPackets.Get, pid, data);
        var answer = await AskAsync(socket, request);
        return IsFor(answer, ArtRdm, universe) ? AcknowledgedData(answer.AsSpan(ArtRdmHeaderBytes), uid, pid) : [];
    }

    private static bool IsFor(byte[] packet, int opcode, int universe) =>
        packet.Length > ArtRdmHeaderBytes && ReadUInt16LittleEndian(packet.AsSpan(8)) == opcode && packet[23] == universe;

    // Byte 27 of ArtTodData counts the UIDs that follow it.
    private static byte[]? OnlyUidIn(byte[] table, int universe) =>
        IsFor(table, TodData, universe) && table.Length == 28 + UidBytes && table[27] == 1 ? table[28..] : null;

    /// <param name="message">As E1.20 lays it out, less the start code, which Art-Net leaves out.</param>
    /// <returns>Empty unless that responder acknowledges that GET.</returns>
    private static byte[] AcknowledgedData(ReadOnlySpan<byte> message, byte[] uid, int pid)
    {
        const int DataAt = 23;
        if (message.Length < DataAt + sizeof(ushort))
        {
            return [];
        }

        var body = message[..^sizeof(ushort)];
        var isIntact = ReadUInt16BigEndian(message[body.Length..]) == StartCode + body.ToArray().Sum(each => each);
        var isFromResponder = body.Slice(8, UidBytes).SequenceEqual(uid);
        var isAcknowledged = body[15] == Ack && body[19] == GetResponse && ReadUInt16BigEndian(body[20..]) == pid;
        return isIntact && isFromResponder && isAcknowledged ? body[DataAt..].ToArray() : [];
    }

    private void Count(bool isRight)
    {
        _asked++;
        _right += isRight ? 1 : 0;
    }
}
