// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {EnforcedPause, ZeroAddress} from "../Errors.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Roles} from "../libraries/Roles.sol";

/// What an admin controls, and the fees. The settings share one slot, so a mint pays for one read.
abstract contract RouterSettings {
    uint256 private constant MAX_PRICE = type(uint96).max;
    uint32 private constant MAX_WINDOW = 365 days;

    IProofRegistry public immutable registry;

    uint96 private _mintPrice;
    uint96 private _verificationPrice;
    uint32 public verificationWindow;
    uint16 public oracleThreshold;
    bool public paused;

    event PricesChanged(uint256 mintPrice, uint256 verificationPrice);
    event WindowChanged(uint32 window);
    event OracleThresholdChanged(uint16 threshold);
    event FeesWithdrawn(address indexed to, uint256 amount);
    event Paused(address account);
    event Unpaused(address account);

    error ExpectedPause();
    error InsufficientFees(uint256 available, uint256 requested);
    error InvalidThreshold(uint16 threshold);
    error InvalidWindow(uint32 window, uint32 limit);
    error PriceTooHigh(uint256 price, uint256 limit);
    error WithdrawalRefused(address to);
    error WrongPayment(uint256 expected, uint256 sent);

    modifier onlyAdmin() {
        Roles.check(registry, Roles.ADMIN);
        _;
    }

    /// The defaults are not arguments, so that they have no bearing on the address.
    constructor(IProofRegistry registry_) {
        registry = registry_;
        _setPrices(0.001 ether, 0.004 ether);
        _setWindow(14 days);
        _setOracleThreshold(1);
    }

    function setPrices(uint256 mintPrice, uint256 verificationPrice) external onlyAdmin {
        _setPrices(mintPrice, verificationPrice);
    }

    function setWindow(uint32 window) external onlyAdmin {
        _setWindow(window);
    }

    function setOracleThreshold(uint16 threshold) external onlyAdmin {
        _setOracleThreshold(threshold);
    }

    function pause() external onlyAdmin {
        if (paused) revert EnforcedPause();
        paused = true;
        emit Paused(msg.sender);
    }

    function unpause() external onlyAdmin {
        if (!paused) revert ExpectedPause();
        paused = false;
        emit Unpaused(msg.sender);
    }

    function withdraw(address to, uint256 amount) external onlyAdmin {
        if (to == address(0)) revert ZeroAddress();
        if (amount > address(this).balance) revert InsufficientFees(address(this).balance, amount);
        emit FeesWithdrawn(to, amount);
        // solhint-disable-next-line avoid-low-level-calls
        (bool accepted, ) = to.call{value: amount}("");
        if (!accepted) revert WithdrawalRefused(to);
    }

    // solhint-disable-next-line func-name-mixedcase
    function MINT_PRICE() public view returns (uint256) {
        return _mintPrice;
    }

    // solhint-disable-next-line func-name-mixedcase
    function VERIFICATION_PRICE() public view returns (uint256) {
        return _verificationPrice;
    }

    /// Every mint and payment passes here, so this is also where a pause stops them.
    function _charge(uint256 mints, uint256 verifications) internal view returns (uint256 mintPrice) {
        mintPrice = _mintPrice;
        uint256 expected;
        // Prices have 96 bits, and the counts are bounded by the size of the call.
        unchecked {
            expected = mints * mintPrice + verifications * _verificationPrice;
        }
        if (paused) revert EnforcedPause();
        if (msg.value != expected) revert WrongPayment(expected, msg.value);
    }

    function _setPrices(uint256 mintPrice, uint256 verificationPrice) private {
        if (mintPrice > MAX_PRICE) revert PriceTooHigh(mintPrice, MAX_PRICE);
        if (verificationPrice > MAX_PRICE) revert PriceTooHigh(verificationPrice, MAX_PRICE);
        _mintPrice = uint96(mintPrice);
        _verificationPrice = uint96(verificationPrice);
        emit PricesChanged(mintPrice, verificationPrice);
    }

    function _setWindow(uint32 window) private {
        if (window == 0 || window > MAX_WINDOW) revert InvalidWindow(window, MAX_WINDOW);
        verificationWindow = window;
        emit WindowChanged(window);
    }

    function _setOracleThreshold(uint16 threshold) private {
        if (threshold == 0) revert InvalidThreshold(threshold);
        oracleThreshold = threshold;
        emit OracleThresholdChanged(threshold);
    }
}
